use std::fs::{self, File, Permissions};
use std::io::{Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::path::Path;

use edsmatch::OutputFile;

use crate::support::*;

fn save(path: impl AsRef<Path>, content: &str) {
    let mut file = OutputFile::create(path).unwrap();
    file.write_all(content.as_bytes()).unwrap();
    file.commit().unwrap();
}

fn listing(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries.map(|entry| entry.file_name().into_string().unwrap()).collect()
}

fn mode(path: &Path) -> u32 {
    fs::metadata(path).unwrap().permissions().mode() & 0o777
}

#[test]
fn the_earlier_file_stays_until_the_commit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    save(&path, "earlier");
    let mut abandoned = OutputFile::create(&path).unwrap();
    abandoned.write_all(&vec![b'x'; 2 * BLOCK]).unwrap();
    if cfg!(target_os = "linux") {
        // This is what a kill would leave.
        assert_eq!(listing(folder.path()), ["out"]);
    }
    drop(abandoned);
    assert_eq!(fs::read_to_string(&path).unwrap(), "earlier");
    save(&path, "new");
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    assert_eq!(listing(folder.path()), ["out"]);
}

#[test]
fn permissions_are_ordinary_or_inherited() {
    let folder = tempfile::tempdir().unwrap();
    let [path, ordinary] = ["out", "ordinary"].map(|name| folder.path().join(name));
    File::create(&ordinary).unwrap();
    save(&path, "a");
    assert_eq!(mode(&path), mode(&ordinary));
    fs::set_permissions(&path, Permissions::from_mode(0o604)).unwrap();
    save(&path, "b");
    assert_eq!(mode(&path), 0o604);
}

#[test]
fn links_are_followed_even_to_a_new_file() {
    let folder = tempfile::tempdir().unwrap();
    let [link, target] = ["link", "inner/target"].map(|name| folder.path().join(name));
    fs::create_dir(folder.path().join("inner")).unwrap();
    symlink("inner/target", &link).unwrap();
    for content in ["first", "second"] {
        save(&link, content);
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&target).unwrap(), content);
    }
}

#[test]
fn a_fifo_is_written_and_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("fifo");
    assert!(std::process::Command::new("mkfifo").arg(&path).status().unwrap().success());
    std::thread::scope(|scope| {
        scope.spawn(|| save(&path, "through"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "through");
    });
    assert!(fs::metadata(&path).unwrap().file_type().is_fifo());
}

#[test]
fn an_open_descriptor_is_appended_to() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"before ").unwrap();
    save(format!("/dev/fd/{}", file.as_raw_fd()), "after");
    let mut content = String::new();
    file.reopen().unwrap().read_to_string(&mut content).unwrap();
    assert_eq!(content, "before after");
}

#[test]
fn a_failed_write_names_the_path_and_fails_the_commit() {
    let (reader, writer) = std::io::pipe().unwrap();
    let path = format!("/dev/fd/{}", writer.as_raw_fd());
    let mut file = OutputFile::create(&path).unwrap();
    drop(reader);
    let error = file.write_all(&vec![0; 2 * BLOCK]).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::BrokenPipe);
    fails::<()>(Err(error.into()), &[&path]);
    fails(file.commit(), &[&path]);
}

#[test]
fn a_path_that_cannot_be_a_file_fails_at_once() {
    let folder = tempfile::tempdir().unwrap();
    symlink("loop", folder.path().join("loop")).unwrap();
    for name in ["", "absent/out", "absent/", "loop"] {
        let path = folder.path().join(name);
        fails(OutputFile::create(&path), &["cannot write", path.to_str().unwrap()]);
    }
}
