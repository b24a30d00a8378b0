//! The watcher stops each kind of leak, and lets its safe twin run.

use super::{PLAIN, evaluate};
use crate::{Bug, Options};

/// What the watcher says about a body for `main`, which has `out`, `fs` and a function `say` that uses `out`.
fn verdict(items: &str, body: &str) -> Result<(), String> {
    let text = format!(
        "core 2 entry main {items} def main(out: {{*}} Console, fs: {{*}} FileSystem): Unit =
         let text = \"\" in let say = fun(): Unit => @ConsoleWrite(out, text) in {body}"
    );
    match evaluate(&text, Options { watch: true, ..PLAIN }) {
        Ok((0, ..)) => Ok(()),
        Ok((_, _, errors)) => panic!("{errors}"),
        Err(Bug::Leak { what, .. }) => Err(what),
        Err(Bug::DeadCapability(_)) => Err("dead".into()),
        Err(stuck) => panic!("{stuck}"),
    }
}

/// `HOLE` is filled with `leaky`, and then with `safe`.
#[track_caller]
fn assert_stops(items: &str, body: &str, [leaky, safe]: [&str; 2], report: &str) {
    let filled = |text| verdict(&items.replace("HOLE", text), &body.replace("HOLE", text));
    assert_eq!(filled(leaky), Err(report.into()));
    assert_eq!(filled(safe), Ok(()));
}

#[test]
fn a_variable_holds_only_what_its_set_stands_for() {
    let body = "let alias = out in let f: HOLE forall() Unit = say in f()";
    assert_stops("", body, ["{fs}", "{alias}"], "`f` holds `out`, which its type hides");
    let items = "def run(job: HOLE forall() Unit): Unit = job()";
    assert_stops(items, "run(say)", ["{}", "{*}"], "`job` holds `out`, which its type hides");
}

#[test]
fn a_def_uses_only_what_it_declares() {
    let body = "let rec { def quiet(): Unit uses HOLE = say() } in quiet()";
    assert_stops("", body, ["{}", "{say}"], "a call uses `out`, which neither its callee nor an argument holds");
}

#[test]
fn a_box_opens_only_to_its_key() {
    let body = "let b = box say in let f: {*} forall() Unit = unbox HOLE b in f()";
    assert_stops("", body, ["{fs}", "{out}"], "`f` is a box that no key has opened");
}

#[test]
fn a_derived_capability_is_covered_by_its_origin_and_covers_only_itself() {
    let derive = "let a = @FileReadOnly(fs) in let b = @FileReadOnly(fs) in";
    let body = format!("{derive} let c: HOLE FileSystem = a in ()");
    assert_stops("", &body, ["{b}", "{fs}"], "`c` holds `FileReadOnly`, which its type hides");
}

#[test]
fn this_is_bounded_by_the_parameters_of_its_own_instance() {
    let items = "class A(val p: {*} forall() Unit) as this: {p} {}";
    let body = "let nop = fun(): Unit => () in
        let rec { class B as self: {say} extends A uses {say} { init = let done = init A(HOLE) in () } } in
        let b = new B() in ()";
    assert_stops(items, body, ["nop", "say"], "`this` holds `out`, which its type hides");
}

#[test]
fn a_field_holds_no_more_than_its_object() {
    let items = "class A(HOLE p: {*} forall() Unit) as this: {*} {
        val f: {*} forall() Unit  init = let done = init A::f := p in () }";
    assert_stops(items, "let a = new A(say) in ()", ["", "val"], "`p` holds `out`, which its type hides");
}

#[test]
fn a_universal_method_uses_nothing() {
    let items = "class A(val p: {*} forall() Unit) as this: {p} { def toString(): String = let done = HOLE in \"\" }";
    let report = "a call uses `out`, which neither its callee nor an argument holds";
    assert_stops(items, "let a = new A(say) in let shown = @ToString(a) in ()", ["p()", "()"], report);
}

#[test]
fn a_loan_ends_with_its_call_unless_the_signature_names_it() {
    let body = "let nop = fun(): Unit => () in
        let borrow = fun(job: {*} forall() Unit): HOLE forall() Unit => job in
        let kept = borrow(nop) in kept()";
    assert_stops("", body, ["{}", "{job}"], "dead");
}

#[test]
fn a_closure_that_holds_a_dead_label_is_stopped_before_it_breaks() {
    let body =
        "let f = try: Top (c: {*} Label[Unit]) { fun(): Unit => let idle = HOLE in () } catch (e: Unit) { e } in f()";
    assert_stops("", body, ["c", "text"], "dead");
}

#[test]
fn a_set_parameter_stands_for_its_argument() {
    let items = "def open[HOLE C^](b: Box {C} forall() Unit): Unit = let job = unbox {C} b in job()";
    let report = "a call uses `out`, which neither its callee nor an argument holds";
    assert_stops(items, "let b = box say in open[use {out}](b)", ["", "use"], report);
    let items = "def keep[C^](job: {C} forall() Unit): Unit = ()";
    assert_stops(items, "keep[HOLE](say)", ["{fs}", "{out}"], "`job` holds `out`, which its type hides");
    let body = "let f = fun[C^ <: HOLE](): Unit => () in f[{say}]()";
    assert_stops("", body, ["{fs}", "{out}"], "`C` holds `out`, which its type hides");
}

#[test]
fn an_ancestor_gets_the_set_that_names_a_parameter_of_the_new_object() {
    let items = "trait Taker[C^] as this: {*} { def take(job: {C} forall() Unit): Unit = () }
        class A(val p: {*} Top) as this: {p} extends Taker[{p}] { init = let done = init Taker() in () }";
    let report = "`job` holds `out`, which its type hides";
    assert_stops(items, "let a = new A(HOLE) in a.Taker::take(say)", ["fs", "out"], report);
}

#[test]
fn a_lent_capability_is_on_loan_in_its_inherited_methods() {
    let items = "trait Put as this: HOLE { def put(): Unit = () }
        capability class Tx as this: {*} extends Put { init = let done = init Put() in () }";
    let body = "let tx = new Tx() in let borrow = fun(lent: {*} Tx): Unit => lent.Put::put() in borrow(tx)";
    assert_stops(items, body, ["{}", "{*}"], "`this` holds `lent`, which its type hides");
}
