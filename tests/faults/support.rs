#[path = "../common/folder.rs"]
mod folder;

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

pub use folder::Folder;

impl Folder {
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in it, hidden ones too.
    pub fn listing(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap().map(Result::unwrap);
        let mut names: Vec<_> = entries.map(|it| it.file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A shell that runs `setup` and then becomes `edsmatch ARGUMENTS`.
    pub fn command(&self, setup: &str, arguments: &str) -> Command {
        // A test run in the background inherits an ignored SIGINT.
        let mut command = Command::new("env");
        command.args(["--default-signal", "sh", "-ec"]);
        command.arg(format!("ulimit -c 0\n{setup}\nexec \"$0\" {arguments}"));
        command.arg(env!("CARGO_BIN_EXE_edsmatch")).current_dir(self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, setup: &str, arguments: &str) -> Output {
        self.command(setup, arguments).output().unwrap()
    }
}

#[track_caller]
pub fn fails(output: &Output, status: i32, parts: &[&str]) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{}: {message}", output.status);
    assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} not in: {message}");
    assert!(message.len() < 1000, "the message has {} bytes", message.len());
}

pub fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}
