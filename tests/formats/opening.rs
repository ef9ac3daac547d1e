use std::fs;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use edsmatch::{ErrorKind, LoadOptions, Progress, RefMismatch, Text};

use crate::support::*;

#[test]
fn other_files_are_named_for_what_they_are() {
    for (content, cause) in [
        ("", "empty"),
        ("\u{feff}\r\n \n", "empty"),
        ("##fileformat=VCFv4.2\n", "--vcf"),
        ("BCF\x02\x02", "--vcf"),
        ("@read\nACGT\n+\nIIII\n", "FASTQ"),
        ("name\tsequence\nfirst\tACGT\n", "table"),
        ("name,sequence\nfirst,ACGT\n", "table"),
        ("H\tVN:Z:1.0\n", "GFA"),
        ("# STOCKHOLM 1.0\n", "Stockholm"),
        ("<!DOCTYPE html>", "web page"),
    ] {
        fails(load(content), &["sample.txt", cause]);
    }
}

#[test]
fn options_that_do_not_fit_are_refused() {
    let (eds, fasta) = ("A{C,G}", ">a\nAC\n");
    for (content, options, flag) in [
        (eds, options(|it| it.vcfs = vec!["v.vcf".into()]), "--vcf"),
        (fasta, options(|it| (it.msa, it.vcfs) = (true, vec!["v.vcf".into()])), "--vcf"),
        (fasta, options(|it| it.sources = Some("s.edss".into())), "--sources"),
        (eds, options(|it| it.msa = true), "--msa"),
        (eds, options(|it| it.haplotypes = true), "--sources"),
        (fasta, options(|it| it.haplotypes = true), "--haplotypes"),
        (fasta, options(|it| it.samples = Some(vec!["a".into()])), "--samples"),
        (fasta, options(|it| it.pass_only = true), "--pass-only"),
        (eds, options(|it| it.min_af = Some(0.1)), "--min-af"),
        (fasta, options(|it| it.ref_mismatch = RefMismatch::Skip), "--ref-mismatch"),
    ] {
        assert_eq!(load_with(content, &options).unwrap_err().kind(), ErrorKind::Usage);
        fails(load_with(content, &options), &[flag]);
    }
}

#[test]
fn a_missing_file_or_a_folder_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path().join("absent.eds"), folder.path().to_owned()] {
        let error = Text::open(&path, &LoadOptions::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io);
        assert!(error.to_string().starts_with(path.to_str().unwrap()), "{error}");
    }
}

#[test]
fn a_packed_file_opens_mapped_from_memory_and_compressed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("text.any");
    let eds = format!("{{{}}}{{C,G,}}", "ACGT".repeat(BLOCK));
    load(&eds).unwrap().save(&path, &Progress::default()).unwrap();
    let bytes = fs::read(&path).unwrap();
    assert!(segments(Text::open(&path, &LoadOptions::default())) == eds);
    assert!(segments(load(&[&[0], &bytes[..]].concat()[1..])) == eds);
    fs::write(&path, gzip(&bytes)).unwrap();
    assert!(segments(Text::open(&path, &LoadOptions::default())) == eds);
}

#[cfg(unix)]
#[test]
fn a_pipe_is_read_however_its_bytes_arrive() {
    use std::io::Write;
    use std::os::fd::AsRawFd;

    let (reader, mut writer) = std::io::pipe().unwrap();
    let feeder = std::thread::spawn(move || {
        for byte in gzip("\u{feff}AC{G,ε}\r\nT") {
            writer.write_all(&[byte]).unwrap();
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
    });
    let text = Text::open(format!("/dev/fd/{}", reader.as_raw_fd()), &LoadOptions::default());
    feeder.join().unwrap();
    assert_eq!(segments(text), "{AC}{G,}{T}");
}

#[test]
fn progress_counts_the_bytes_of_the_file() {
    let file = gzip("ACGT".repeat(BLOCK));
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let progress = Progress::new(move |done, total| {
        log.lock().unwrap().push((done, total));
        ControlFlow::Continue(())
    });
    load_with(&file, &options(|it| it.progress = progress)).unwrap();
    assert!(seen.lock().unwrap().contains(&(file.len() as u64, file.len() as u64)));
}

#[test]
fn a_load_is_cancelled_through_any_decoder() {
    use ruzstd::encoding::{CompressionLevel, compress_to_vec};

    let mut rng = fastrand::Rng::with_seed(2);
    let text: String = (0..4 * BLOCK).map(|_| rng.alphabetic()).collect();
    let zstd = compress_to_vec(text.as_bytes(), CompressionLevel::Uncompressed);
    let progress = Progress::new(|done, _| {
        if done > BLOCK as u64 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let options = options(|it| it.progress = progress);
    for file in [gzip(&text), zstd, utf16(&text, u16::to_le_bytes), text.into()] {
        assert_eq!(load_with(file, &options).unwrap_err().kind(), ErrorKind::Cancelled);
    }
}

#[cfg(feature = "cli")]
#[test]
fn standard_input_is_read_once() {
    use std::process::Command;

    let mut file = tempfile::NamedTempFile::new().unwrap();
    std::io::Write::write_all(&mut file, b">a\nAACC\n").unwrap();
    let run = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_edsmatch"));
        command.args(arguments).stdin(file.reopen().unwrap()).output().unwrap()
    };
    assert_eq!(
        run(&["search", "-", "-p", "ACC", "--format", "bed"]).stdout,
        b"a\t1\t4\tACC\t0\t+\n"
    );
    let twice = run(&["search", "-", "-f", "/dev/stdin"]);
    assert!(!twice.status.success());
    assert!(String::from_utf8_lossy(&twice.stderr).contains("standard input"));
}
