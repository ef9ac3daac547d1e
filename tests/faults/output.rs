//! Whatever ends a command, the earlier file stays whole and nothing else is left.

use std::fs;
use std::io::Read;
use std::os::unix::fs::symlink;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::support::*;

/// Each writes over a megabyte.
const WRITERS: [&str; 3] = ["search text.fa -p ACGT", "convert text.fa", "pack text.fa"];
const EARLIER: &str = "the earlier file";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("text.fa", format!(">c\n{}\n", "ACGTTGCAAG".repeat(120_000)));
    folder.write("out", EARLIER);
    folder
}

/// Runs `fault` on a command with `-o`, over an earlier file and to a new name.
fn leaves_no_trace(folder: &Folder, arguments: &str, fault: impl Fn(&str)) {
    let before = folder.listing();
    for name in ["out", "new"] {
        fault(&format!("{arguments} -o {name}"));
        assert_eq!(folder.listing(), before, "{arguments}");
        assert_eq!(folder.read("out"), EARLIER, "{arguments}");
    }
}

#[test]
fn without_a_fault_the_file_is_replaced() {
    for arguments in WRITERS {
        let folder = folder();
        assert!(folder.run("", &format!("{arguments} -o out")).status.success());
        assert!(folder.path("out").metadata().unwrap().len() > 1_000_000);
        assert_eq!(folder.listing(), ["out", "text.fa"]);
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let folder = folder();
    // With no room at all, the first write of a short output is also its last.
    for (arguments, blocks) in
        WRITERS.map(|it| (it, 500)).into_iter().chain([("search text.fa -p CCCC", 0)])
    {
        leaves_no_trace(&folder, arguments, |arguments| {
            let output = folder.run(&format!("trap '' XFSZ; ulimit -f {blocks}"), arguments);
            fails(&output, 1, &["cannot write", "too large"]);
        });
    }
}

#[test]
fn full_standard_output_is_an_error() {
    let folder = folder();
    let short = ["search text.fa -p CCCC", "info text.fa", "completions bash"];
    for arguments in WRITERS[..2].iter().chain(&short) {
        let output = folder.run("exec >/dev/full", arguments);
        fails(&output, 1, &["cannot write standard output: No space left"]);
    }
}

#[test]
fn death_in_the_middle_of_a_write() {
    let folder = folder();
    for arguments in WRITERS {
        leaves_no_trace(&folder, arguments, |arguments| {
            assert_eq!(folder.run("ulimit -f 500", arguments).status.signal(), Some(libc::SIGXFSZ));
        });
    }
}

/// Whether the process has a file without a name, of at least this size.
fn has_written(child: &Child, bytes: u64) -> bool {
    use std::os::unix::fs::MetadataExt;
    let descriptors = fs::read_dir(format!("/proc/{}/fd", child.id())).unwrap();
    let mut files = descriptors.filter_map(|entry| fs::metadata(entry.ok()?.path()).ok());
    files.any(|file| file.is_file() && file.nlink() == 0 && file.len() >= bytes)
}

fn send(signal: i32, mut child: Child) {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    // Waiting would close the pipe that it may be reading.
    let _input = child.stdin.take();
    assert_eq!(child.wait().unwrap().signal(), Some(signal));
}

const SIGNALS: [i32; 3] = [libc::SIGINT, libc::SIGTERM, libc::SIGKILL];

#[test]
fn a_signal_while_it_writes() {
    let folder = folder();
    // Both jobs would write for minutes at least: 10^9 hits, and 2^40 ways through a deletion.
    folder.write("many.txt", "NNNN\n".repeat(500));
    let snps: String = (1..=40).map(|at| format!("c\t{at}1\t.\tA\tC\t.\t.\t.\n")).collect();
    folder
        .write("v.vcf", format!("##fileformat=VCFv4.2\nc\t1\t.\tA\t<DEL>\t.\t.\tEND=500\n{snps}"));
    let endless = [
        "search text.fa -f many.txt --threads 1",
        "convert text.fa --vcf v.vcf --max-combinations 9000000000000",
    ];
    for (arguments, signal) in endless.into_iter().flat_map(|it| SIGNALS.map(|signal| (it, signal)))
    {
        leaves_no_trace(&folder, arguments, |arguments| {
            let mut child =
                folder.command("ulimit -t 30 ; ulimit -f 4000000", arguments).spawn().unwrap();
            while !has_written(&child, 1) {
                assert_eq!(child.try_wait().unwrap(), None, "{arguments}");
                std::thread::sleep(Duration::from_millis(2));
            }
            send(signal, child);
        });
    }
}

#[test]
fn a_signal_while_it_loads() {
    let folder = folder();
    for (arguments, signal) in WRITERS.into_iter().zip(SIGNALS.into_iter().rev()) {
        leaves_no_trace(&folder, &arguments.replace("text.fa", "-"), |arguments| {
            let mut child = folder.command("", arguments).stdin(Stdio::piped()).spawn().unwrap();
            // This is more than a pipe holds, so the load has begun when it returns.
            let mut text = fs::File::open(folder.path("text.fa")).unwrap();
            std::io::copy(&mut text, child.stdin.as_mut().unwrap()).unwrap();
            send(signal, child);
        });
    }
}

#[test]
fn bad_input_replaces_nothing() {
    let folder = folder();
    folder.write("text.fa", ">c\nAC?T\n");
    for arguments in WRITERS {
        leaves_no_trace(&folder, arguments, |it| fails(&folder.run("", it), 1, &["'?'"]));
    }
}

#[test]
fn an_output_that_is_an_input_is_refused() {
    let folder = folder();
    symlink("out", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("out"), folder.path("hard")).unwrap();
    for arguments in [
        "search out -p A -o out",
        "search text.fa -f out -o ./out",
        "search text.fa --vcf out -p A -o soft",
        "search text.fa --sources out -p A -o hard",
        "search text.fa --samples out -p A -o out",
        "search - -p A -o out <out",
        "search out -p A >>out",
        "convert soft -o out",
        "pack out -o hard",
    ] {
        fails(&folder.run("", arguments), 2, &["is also the input"]);
        assert_eq!(folder.read("out"), EARLIER);
    }
}

#[test]
fn a_reader_that_leaves_ends_it_quietly() {
    let folder = folder();
    folder
        .write("many.fa", (0..20_000).map(|number| format!(">c{number}\nA\n")).collect::<String>());
    for arguments in [WRITERS[0], WRITERS[1], "search text.fa -p A -o /dev/stdout", "info many.fa"]
    {
        let mut child = folder.command("", arguments).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(0), "{arguments}");
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments}");
    }
}
