//! The kernel's size, and its refusals. Each program in `tests/kernel` is refused for one fault alone:
//! with the edit that it names, the kernel accepts it.

use crate::support::{Folder, relative, root, trials_of};
use libtest_mimic::Trial;

fn safe_twin(text: &str) -> String {
    let (head, body) = text.split_once("\n\n").unwrap();
    let edit = head.lines().find_map(|line| line.strip_prefix("// safe with: `")?.strip_suffix('`')).unwrap();
    let (new, old) = edit.split_once("` for `").unwrap();
    assert_eq!(body.matches(old).count(), 1, "`{old}` must occur once");
    format!("{head}\n\n{}", body.replace(old, new))
}

fn stays_small_and_apart_from_inference() {
    let folder = root().join("compiler/capc_kernel");
    let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    let ours = manifest.lines().filter(|line| line.starts_with("capc_")).filter_map(|line| line.split('.').next());
    assert_eq!(ours.collect::<Vec<_>>(), ["capc_core", "capc_span"]);
    let files = std::fs::read_dir(folder.join("src")).unwrap();
    let lines: usize = files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap().lines().count()).sum();
    assert!(lines <= 2_500, "the kernel has {lines} lines");
}

pub fn trials() -> Vec<Trial> {
    let paths = std::fs::read_dir(root().join("tests/kernel")).unwrap().map(|entry| entry.unwrap().path());
    let trial = |path: std::path::PathBuf| {
        Trial::test(format!("safe twin of {}", relative(&path)), move || {
            let twin = safe_twin(&std::fs::read_to_string(path)?);
            Folder::with(&[("twin.core", &twin)]).capc(&["check", "twin.core"]).success();
            Ok(())
        })
    };
    paths.map(trial).chain(trials_of![stays_small_and_apart_from_inference]).collect()
}
