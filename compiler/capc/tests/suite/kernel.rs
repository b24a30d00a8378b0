//! Each program in `tests/kernel` is refused for one fault alone: with the edit that it names, the kernel accepts it.

use crate::support::{Folder, relative, root};
use libtest_mimic::Trial;

fn safe_twin(text: &str) -> String {
    let (head, body) = text.split_once("\n\n").unwrap();
    let edit = head.lines().find_map(|line| line.strip_prefix("// safe with: `")?.strip_suffix('`')).unwrap();
    let (new, old) = edit.split_once("` for `").unwrap();
    assert_eq!(body.matches(old).count(), 1, "`{old}` must occur once");
    format!("{head}\n\n{}", body.replace(old, new))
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
    paths.map(trial).collect()
}
