//! Runs the commands that the manual shows.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{BINARY, Folder, ROOT};

/// Runs each `sh` block that calls the program. A `text` block right after it is its output,
/// lined up with spaces. Returns how many outputs were compared.
fn follow(page: &str) -> usize {
    let (folder, page) =
        (Folder::with(&[]), fs::read_to_string(Path::new(ROOT).join(page)).unwrap());
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), env!("PATH"));
    let pieces: Vec<&str> = page.split("```").collect();
    let words = |text: &str| text.split_whitespace().map(String::from).collect::<Vec<_>>();
    let mut compared = 0;
    for (index, block) in pieces.iter().enumerate() {
        let script = block.strip_prefix("sh\n").unwrap_or("").replace("scripts/run", "edsmatch");
        if !script.starts_with("edsmatch ") {
            continue;
        }
        let mut bash = Command::new("bash");
        bash.args(["-eo", "pipefail", "-c", &script]).env("PATH", &path).current_dir(&folder.0);
        let output = bash.output().unwrap();
        assert!(output.status.success(), "{script}{output:?}");
        if let Some(shown) = pieces.get(index + 2).and_then(|block| block.strip_prefix("text\n")) {
            assert_eq!(words(&String::from_utf8_lossy(&output.stdout)), words(shown), "{script}");
            compared += 1;
        }
    }
    compared
}

#[test]
fn the_readme_shows_real_output() {
    assert!(follow("README.md") > 0);
}

#[test]
fn the_search_page_shows_real_output() {
    assert!(follow("docs/search.md") > 0);
}

#[test]
fn links_lead_somewhere() {
    let docs =
        fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    for page in pages.chain([Path::new(ROOT).join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let prose = text.split('`').step_by(2).collect::<String>();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let exists = target.contains("://") || page.parent().unwrap().join(target).exists();
            assert!(exists, "{} links to {target}", page.display());
        }
    }
}

#[test]
fn completions_and_man_pages_know_the_flags() {
    let folder = Folder::with(&[]);
    assert!(folder.stdout("completions bash").contains("--haplotypes"));
    folder.stdout("man pages");
    let page = fs::read_to_string(folder.0.path().join("pages/edsmatch-search.1")).unwrap();
    assert!(page.contains("haplotypes") && page.contains("Examples"));
}
