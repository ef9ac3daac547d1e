//! Input past a limit is refused within a cap on memory and on CPU time.

use std::process::Output;

use crate::support::*;

/// The address space is in KiB.
const CAPS: &str = "ulimit -v 800000; ulimit -t 20";
const LONGEST: usize = 1 << 20;

fn search(text: impl AsRef<[u8]>, list: impl AsRef<[u8]>, flags: &str) -> Output {
    let folder = Folder::new();
    folder.write("text", text);
    folder.write("list", list);
    folder.run(CAPS, &format!("search text -f list --threads 1 --format count {flags}"))
}

fn with_list(list: impl AsRef<[u8]>) -> Output {
    search("AC{G,T}", list, "")
}

/// A gzip file of about this many MiB of `unit`, after `start`.
fn bomb(start: &str, unit: &str, mebibytes: usize) -> Vec<u8> {
    let units = (1_usize << 20).div_ceil(unit.len());
    let members = (mebibytes << 20).div_ceil(units * unit.len());
    [gzip(start), gzip(unit.repeat(units)).repeat(members)].concat()
}

#[test]
fn the_length_of_a_pattern() {
    assert!(with_list(format!("long,{}", "A".repeat(LONGEST))).status.success());
    fails(&with_list("A".repeat(LONGEST + 1)), 1, &["list, line 1", "1048576"]);
    fails(&with_list(bomb(">wrapped\n", "ACGTACGTA\n", 100)), 1, &["list, line 1", "1048576"]);
}

#[test]
fn k() {
    let list = "A".repeat(300);
    assert!(search("A{C,G}", &list, "-k 255").status.success());
    fails(&search("A{C,G}", &list, "-k 256"), 2, &["256", "255"]);
    fails(&search("A{C,G}", "ACGT\n", "-k 4"), 1, &["list, line 1", "k = 4"]);
}

#[test]
fn the_number_of_patterns() {
    fails(&with_list(bomb("", "A\n", 20)), 1, &["list", "more than 10000000 patterns"]);
}

#[test]
fn the_columns_of_a_table() {
    let row = |columns: usize| format!("{}ACGTACGTACGT\n", ",".repeat(columns - 1));
    assert!(with_list(row(16_384)).status.success());
    fails(&with_list(row(16_385)), 1, &["list", "more than 16384 columns"]);
    fails(&with_list(bomb("", &row(4_000_000), 200)), 1, &["list", "more than 16384 columns"]);
}

#[test]
fn a_bomb_in_a_list_of_patterns() {
    fails(&with_list(bomb("", "A", 4000)), 1, &["list, line 1", "limit of 4194304 bytes"]);
    fails(&with_list(bomb("", "\n", 4000)), 1, &["list, line 40000001", "40000000 lines"]);
    let line = "ACGT".repeat(200) + "\n";
    fails(&with_list(bomb("", &line, 4000)), 1, &["list, line", "268435456 bytes"]);
    fails(&with_list(gzip(bomb(">a\n", &line, 4000))), 1, &["list, line", "268435456 bytes"]);
}

#[test]
fn the_length_of_a_contig_name() {
    fails(&search(bomb(">", "n", 4000), "A", ""), 1, &["text, line 1", "limit of 65536 bytes"]);
}

#[test]
fn the_length_of_a_line() {
    let folder = Folder::new();
    folder.write("text", bomb("CLUSTAL W\n\na ", "A", 4000));
    let output = folder.run("ulimit -v 2500000; ulimit -t 20", "info text");
    fails(&output, 1, &["text, line 3", "limit of 1073741824 bytes"]);
}

#[test]
fn the_number_of_sources() {
    let folder = Folder::new();
    folder.write("text", "{A,C}");
    folder.write("sources", "1000001\n{0}\n");
    fails(&folder.run(CAPS, "info text --sources sources"), 1, &["sources, line 1", "1000000"]);
}

#[test]
fn the_window_of_a_zstd_frame() {
    // A frame that asks for 2 GiB, and holds one letter.
    fails(&with_list(b"\x28\xb5\x2f\xfd\0\xa8\x09\0\0A"), 1, &["list", "128 MiB"]);
}

#[test]
fn a_text_that_does_not_fit_in_memory() {
    let folder = Folder::new();
    for (start, unit) in [(">c\n", "ACGT"), ("{A,C}", "ACGT"), ("{", ","), ("", "{A,C}")] {
        folder.write("text", bomb(start, unit, 4000));
        let output = folder.run("ulimit -v 100000; ulimit -t 20", "info text");
        fails(&output, 1, &["text, line", "out of memory"]);
    }
}

#[test]
fn patterns_that_do_not_fit_in_memory() {
    let folder = Folder::new();
    folder.write("text", "{A,C}");
    for (letters, kibibytes) in [(20, 100_000), (20, 130_000), (500, 100_000)] {
        folder.write("list", bomb("", &("N".repeat(letters) + "\n"), 20));
        let output = folder.run(&format!("ulimit -v {kibibytes}"), "search text -f list");
        fails(&output, 1, &["list, line", "out of memory"]);
    }
}
