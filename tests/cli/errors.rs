use crate::support::{Folder, vcf};

fn folder() -> Folder {
    Folder::with(&[
        ("good.eds", "AC{G,T}A\n"),
        ("open.eds", "ACGT\nAC{G,T\n"),
        ("shut.eds", "ACGT\nAC}GT\n"),
        ("comma.eds", "A{C,G}T\nAC,GT\n"),
        ("c.fa", ">c\nGATTACA\n"),
        ("wrong.vcf", &vcf("c 2 . G T . . .")),
        ("list.txt", "ACGT\nAC!T\n"),
    ])
}

#[test]
fn bad_input_gets_one_message_and_no_output() {
    let cases: [(&str, i32, &[&str]); 15] = [
        ("open.eds -p ACG", 1, &["open.eds", "line 2", "'{'"]),
        ("shut.eds -p ACG", 1, &["shut.eds", "line 2", "'}'"]),
        ("comma.eds -p ACG", 1, &["comma.eds", "line 2", "comma"]),
        ("good.eds -p ACQ", 1, &["'ACQ'", "'Q' at letter 3"]),
        ("good.eds -p AC[G", 1, &["never closed"]),
        ("good.eds -f list.txt", 1, &["list.txt", "line 2", "'!'"]),
        ("good.eds -p ACG -k 3", 1, &["k = 3", "length, 3"]),
        ("absent.eds -p ACG", 1, &["absent.eds", "No such file"]),
        ("c.fa --vcf absent.vcf -p ACG", 1, &["absent.vcf", "No such file"]),
        ("c.fa --vcf wrong.vcf -p ACG", 1, &["wrong.vcf", "line 3", "c:2", "build"]),
        ("c.fa -p ACG --region d:1-2", 1, &["no contig 'd'"]),
        ("c.fa -p ACG --region c:3-2", 2, &["FROM <= TO"]),
        ("c.fa -p ACG --format segments", 2, &["has segments"]),
        ("good.eds -p ACN --engine paper", 2, &["IUPAC", "'auto'"]),
        ("good.eds -p ACG --alphabet bytes --strand reverse", 2, &["no reverse strand"]),
    ];
    let folder = folder();
    for (arguments, status, parts) in cases {
        for destination in ["", " -o out"] {
            let output = folder.run(&format!("search {arguments}{destination}"));
            let message = String::from_utf8(output.stderr).unwrap();
            assert_eq!(output.status.code(), Some(status), "{arguments}: {message}");
            assert_eq!(message.lines().count(), 1, "{arguments}: {message}");
            assert!(parts.iter().all(|part| message.contains(part)), "{arguments}: {message}");
            assert!(
                output.stdout.is_empty() && !folder.0.path().join("out").exists(),
                "{arguments}"
            );
        }
    }
}

#[test]
fn bad_usage_exits_with_2() {
    for arguments in ["search good.eds", "search good.eds -p ACG -k 256", "pack good.eds", "find"] {
        assert_eq!(folder().run(arguments).status.code(), Some(2), "{arguments}");
    }
}
