#[path = "../common/folder.rs"]
mod folder;

use std::process::{Command, Output};

pub use folder::Folder;

pub const BINARY: &str = env!("CARGO_BIN_EXE_edsmatch");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

impl Folder {
    /// With these files and the project's examples.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self::new();
        std::os::unix::fs::symlink(format!("{ROOT}/examples"), folder.path("examples")).unwrap();
        for (name, content) in files {
            folder.write(name, content);
        }
        folder
    }

    /// The arguments are split at spaces.
    pub fn run(&self, arguments: &str) -> Output {
        Command::new(BINARY).args(arguments.split(' ')).current_dir(&self.0).output().unwrap()
    }

    #[track_caller]
    pub fn stdout(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(output.status.success(), "{arguments}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// The lines of its output, with spaces for tabs.
    #[track_caller]
    pub fn rows(&self, arguments: &str) -> Vec<String> {
        self.stdout(arguments).lines().map(|line| line.replace('\t', " ")).collect()
    }
}

/// A VCF with these records, which have spaces for tabs.
pub fn vcf(records: &str) -> String {
    format!("##fileformat=VCFv4.2\n#CHROM POS ID REF ALT QUAL FILTER INFO\n{records}\n")
        .replace(' ', "\t")
}
