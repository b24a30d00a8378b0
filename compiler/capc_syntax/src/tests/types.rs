//! Types, and the two spellings of capture types.

use super::{assert_files, tree};
use crate::ast::Spelling;
use capc_span::FileId;

#[track_caller]
fn assert_param_type(source: &str, expected: &str) {
    assert_eq!(tree(&format!("def f(x: {source})")), format!("(def f (params (: x {expected})))"), "{source}");
}

#[test]
fn both_spellings_give_one_tree() {
    let cases = [
        ("{a, this} T", "T^{a, this}", "(capturing {a, this} T)"),
        ("{*} T[A]", "T[A]^", "(capturing {*} (T A))"),
        ("T^{any}", "T^{caps.cap}", "(capturing {*} T)"),
        ("{c} A -> {d} B -> C", "A ->{c} B ->{d} C", "(capturing {c} (-> A (capturing {d} (-> B C))))"),
        ("({*} A) => {c} B", "A^ => B^{c}", "(=> (capturing {*} A) (capturing {c} B))"),
        ("{c} (x: A) ?-> B", "(x: A) ?->{c} B", "(capturing {c} (?-> (: x A) B))"),
        ("{c}-> T", "->{c} T", "(by-name {c} T)"),
        ("-> {c} T", "-> T^{c}", "(by-name {} (capturing {c} T))"),
        ("{c} T throws A | B", "T^{c} throws (A | B)", "(throws (capturing {c} T) A B)"),
        ("{*} T*", "T^*", "(repeated (capturing {*} T))"),
    ];
    for (paper, scala, expected) in cases {
        assert_param_type(paper, expected);
        assert_param_type(scala, expected);
    }
}

#[test]
fn other_types() {
    assert_param_type("=> (A, B) => C", "(by-name {*} (=> A B C))");
    assert_param_type("((A, B)) -> () => C", "(-> (tuple A B) (=> C))");
    assert_param_type("[T <: U] -> T => T throws E", "(-> (type-params (T (<: U))) (=> T (throws T E)))");
    assert_param_type("a.B[? <: C] <:< D", "(<:< (a.B (? (<: C))) D)");
    assert_files(&[("def f: T^\ndef g: T", "(def f (: (capturing {*} T))) (def g (: T))")]);
}

#[test]
fn the_commoner_spelling_is_the_file_s() {
    let spelling = |source| crate::parse(FileId(0), source).file.spelling;
    assert_eq!(spelling("def f(b: B^{c}, a: {*} A, c: {a} C)"), Spelling::Paper);
    assert_eq!(spelling("def f(a: {*} A, b: B^)"), Spelling::Scala);
    assert_eq!(spelling("def f(a: A => B)"), Spelling::Scala);
}
