use crate::support::{Folder, vcf};

const EXAMPLE: &str = "examples/region.fa --vcf examples/panel.vcf.gz";

fn folder() -> Folder {
    Folder::with(&[
        ("t.v1.eds", "CCGAT{C,T,}ACA{,GG}TT\n"),
        ("c.fa", ">c\nTTGATCACAGG\n"),
        ("c.vcf", &vcf("c 6 rs1 C T . . AF=0.25\nc 9 . A ATC . . AF=0.5")),
        ("names.csv", "name,sequence\n=1+1,GATCACA\n\"two\tcells\",GATCAC\n"),
    ])
}

#[test]
fn every_column_of_a_variant_hit() {
    assert_eq!(
        folder().rows("search c.fa --vcf c.vcf -p GATTACA -p GATGAAA -k 1"),
        [
            "#contig start end pattern mismatches strand sequence diff ref_mismatches alleles ids af overhang segment carriers samples phase",
            "c 2 9 GATTACA 0 + GATTACA ....... 1 6:C>T rs1 0.25 0 . . . .",
            "c 4 9 GATGAAA 1 - GATGTAA ....T.. . 6:C>T,9:A>ATC rs1,. 0.25 2 . . . .",
        ]
    );
}

#[test]
fn the_formats_of_an_ed_string() {
    let rows = |format| {
        folder().rows(&format!("search t.v1.eds -p GATACAG -p CCCCCCC -k 1 --format {format}"))
    };
    assert_eq!(
        rows("tsv")[1..],
        [
            "t 2 9 GATACAG 0 + GATACAG ....... . 1:2,3:1 . . 1 3 . . .",
            "t 2 10 GATACAG 1 + GATACAT ......T 4 1:2 . . 0 4 . . .",
        ]
    );
    assert_eq!(rows("bed"), ["t 2 9 GATACAG 0 +", "t 2 10 GATACAG 1 +"]);
    assert_eq!(
        rows("segments"),
        ["#contig pattern strand segment mismatches", "t GATACAG + 3 0", "t GATACAG + 4 1"]
    );
    assert_eq!(
        rows("count"),
        ["#pattern mismatches hits", "GATACAG 0 1", "GATACAG 1 1", "CCCCCCC 0 0", "CCCCCCC 1 0"]
    );
}

#[test]
fn names_stay_text_in_their_column() {
    assert_eq!(
        folder().rows("search c.fa -f names.csv --format bed"),
        ["c 2 8 two\\tcells 0 +", "c 2 9 '=1+1 0 +"]
    );
}

#[test]
fn info_gives_n_and_the_size() {
    assert!(folder().rows("info t.v1.eds").contains(&"contig t 11 5 16 2 3".into()));
}

#[test]
fn engines_threads_and_packing_change_no_byte() {
    let (folder, patterns) = (folder(), "-p CACGGACAAG -p TTTTTTTTTTTTTTTTTTTT -k 2");
    let expected =
        folder.stdout(&format!("search {EXAMPLE} {patterns} --engine scalar --threads 1"));
    assert!(expected.lines().filter(|row| row.contains('>')).count() > 3, "{expected}");
    folder.stdout(&format!("pack {EXAMPLE} -o packed"));
    for text in [EXAMPLE, "packed"] {
        for engine in ["auto", "simd", "paper"] {
            assert_eq!(
                folder.stdout(&format!("search {text} {patterns} --engine {engine} --threads 3")),
                expected
            );
        }
    }
}

#[test]
fn a_pipe_gets_no_progress_bar_and_quiet_gets_no_report() {
    let stderr =
        |flag| folder().run(&format!("search {EXAMPLE} -f examples/guides.tsv{flag}")).stderr;
    assert!(stderr("").starts_with(b"edsmatch: ") && !stderr("").contains(&0x1b));
    assert_eq!(stderr(" --quiet"), b"");
}
