//! Each test gives source text with the tree or the errors that it must yield.

mod definitions;
mod errors;
mod expressions;
mod layout;
mod types;

use capc_span::FileId;

/// The tree of a file without errors, on one line.
#[track_caller]
fn tree(source: &str) -> String {
    let parsed = crate::parse(FileId(0), source);
    assert_eq!(parsed.diagnostics, [], "{source}");
    crate::print(&parsed.file).lines().map(str::trim_start).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_files(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(tree(source), *expected, "{source}");
    }
}

/// Each source is the indented body of a `val`.
#[track_caller]
fn assert_exprs(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(
            tree(&format!("val v =\n  {}", source.replace('\n', "\n  "))),
            format!("(val v {expected})"),
            "{source}"
        );
    }
}
