//! Runs the commands of `docs/haplotypes.md`, and compares the output that it shows.

use std::path::Path;
use std::process::Command;

#[test]
fn the_recipes_print_what_the_manual_shows() {
    let programs = Path::new(env!("CARGO_BIN_EXE_edsmatch")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let blocks = include_str!("../../docs/haplotypes.md").split("```console\n$ ").skip(1);
    let words = |text: &str| -> Vec<String> {
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
    };
    assert_eq!(blocks.clone().count(), 2);
    for block in blocks {
        let block = block.split("```").next().unwrap().replace("\\\n", "");
        let (command, shown) = block.split_once('\n').unwrap();
        let output = Command::new("bash")
            .args(["-o", "pipefail", "-c", command])
            .env("PATH", &path)
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        assert_eq!(words(str::from_utf8(&output.stdout).unwrap()), words(shown), "{command}");
    }
}
