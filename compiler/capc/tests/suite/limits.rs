//! Code within the limits on nesting and size runs, and code past them gets one short error.

use crate::support::Folder;
use capc_driver::input::MAX_FILE_SIZE;
use capc_syntax::{MAX_CHAIN, MAX_NESTING};
use libtest_mimic::Trial;

/// A name, a size that is within the limit, and an expression of any size whose value is 1.
type Shape = (&'static str, usize, fn(usize) -> String);

const SHAPES: [Shape; 12] = [
    ("parentheses", MAX_NESTING - 10, |n| around("(", "1", ")", n)),
    ("blocks", MAX_NESTING - 10, |n| around("{ val a = 0; ", "1", "}", n)),
    ("calls", MAX_NESTING * 9 / 10, |n| around("same(", "1", ")", n)),
    ("prefixes", MAX_NESTING - 10, |n| around("- - ", "1", "", n / 2)),
    ("conditions", MAX_NESTING * 9 / 10, |n| around("if yes then ", "1", " else 0", n)),
    ("local_defs", MAX_NESTING / 4, |n| around("{ def f: Int = ", "1", "; f }", n)),
    ("interpolations", MAX_NESTING / 4, |n| around("s\"${", "1", "}\"", n) + ".length"),
    ("patterns", MAX_NESTING - 10, |n| format!("1 match {{ case {} => a }}", around("(", "a", ")", n))),
    ("types", MAX_NESTING - 10, |n| format!("1: {}", around("(", "Int", ")", n))),
    ("operators", MAX_CHAIN - 100, |n| around("", "1", " * 1", n)),
    ("selections", MAX_CHAIN - 100, |n| around("", "1", ".toInt", n)),
    ("else_ifs", MAX_CHAIN / 4, |n| around("if !yes then 0 else ", "1", "", n)),
];

fn around(before: &str, middle: &str, after: &str, times: usize) -> String {
    before.repeat(times) + middle + &after.repeat(times)
}

fn program(expr: &str) -> Folder {
    let text = format!("var yes = true\ndef same(n: Int) = n\ndef main(): Int = {expr}\n");
    Folder::with(&[("a.cc", &text)])
}

fn assert_past_limit(folder: &Folder, code: &str) {
    let output = folder.capc(&["check", "a.cc"]);
    output.assert_fails(1, &format!("error[{code}]"));
    assert!(output.stderr.len() < 2000, "{}", output.stderr);
}

pub fn trials() -> Vec<Trial> {
    let trial = |name: &str, test: Box<dyn FnOnce() + Send>| {
        Trial::test(format!("limits::{name}"), || {
            test();
            Ok(())
        })
    };
    let shapes = SHAPES.map(|(name, size, shape)| {
        let test = move || {
            let output = program(&shape(size)).capc(&["run", "a.cc"]);
            assert_eq!((output.status, output.stderr.as_str()), (1, ""));
            assert_past_limit(&program(&shape(5 * MAX_CHAIN)), "E0501");
        };
        trial(name, Box::new(test))
    });
    let others: [(&str, fn()); 3] = [
        ("chains_inside_chains", || {
            assert_past_limit(&program(&around("(", "1", &(" * 1".repeat(1000) + ")"), 100)), "E0501")
        }),
        ("shared_values", || assert_past_limit(&program(&around("{ val a, b = ", "1", "; a }", 50)), "E0501")),
        ("file_size", || assert_past_limit(&program(&" ".repeat(MAX_FILE_SIZE)), "E0502")),
    ];
    shapes.into_iter().chain(others.map(|(name, test)| trial(name, Box::new(test)))).collect()
}
