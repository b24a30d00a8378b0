//! The size of the trusted base, and the kernel's refusals. Each program in `tests/kernel` is refused for one fault alone:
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

fn stays_apart_from_inference() {
    let manifest = std::fs::read_to_string(root().join("compiler/capc_kernel/Cargo.toml")).unwrap();
    let ours = manifest.lines().filter(|line| line.starts_with("capc_")).filter_map(|line| line.split('.').next());
    assert_eq!(ours.collect::<Vec<_>>(), ["capc_core", "capc_span"]);
}

/// The rows of a section's first table: the files that each names, and the lines that it gives them.
fn trusted_files(title: &str) -> Vec<(Vec<String>, usize)> {
    let page = std::fs::read_to_string(root().join("docs/calculus.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with(title)).unwrap();
    let rows =
        section.lines().skip_while(|line| !line.starts_with('|')).take_while(|line| line.starts_with('|')).skip(2).map(
            |row| {
                let cells: Vec<&str> = row.split('|').map(str::trim).collect();
                let mut names = cells[2].split('`').skip(1).step_by(2);
                let folder = names.next().unwrap_or_default();
                let files = names.map(|name| format!("compiler/{folder}/src/{name}.rs"));
                (files.collect(), cells[3].replace(',', "").parse().unwrap())
            },
        );
    rows.collect()
}

fn the_trusted_base_is_named_and_counted() {
    let mut rows = trusted_files("The trusted base");
    let (_, total) = rows.pop().unwrap();
    assert_eq!(total, rows.iter().map(|(_, lines)| lines).sum::<usize>());
    assert!(total <= 4_500, "the trusted base has {total} lines");
    rows.extend(["Wrappers", "Sessions"].into_iter().flat_map(trusted_files));

    let entries = ["capc_core", "capc_kernel"].map(|name| root().join("compiler").join(name).join("src"));
    let entries = entries.iter().flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let mut present: Vec<String> = entries.map(|entry| relative(&entry.unwrap().path())).collect();
    present.retain(|path| !path.starts_with("compiler/capc_core/src/text"));
    present.sort();
    let mut named: Vec<String> = rows.iter().flat_map(|(files, _)| files.clone()).collect();
    named.sort();
    assert_eq!(named, present);

    for (files, stated) in rows {
        let length = |file: &String| std::fs::read_to_string(root().join(file)).unwrap().lines().count();
        let lines: usize = files.iter().map(length).sum();
        assert!(lines.abs_diff(stated) <= 50, "{files:?} have {lines} lines, and docs/calculus.md says {stated}");
    }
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
    paths.map(trial).chain(trials_of![stays_apart_from_inference, the_trusted_base_is_named_and_counted]).collect()
}
