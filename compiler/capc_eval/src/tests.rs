//! Tests on unchecked Core, which can do what the kernel refuses. The annotated programs test all the rest.

mod watcher;

use crate::{Bug, Host, Options, PANIC_STATUS, run_program};
use capc_core::{Operand, Prim};
use capc_span::SourceMap;

const PLAIN: Options = Options { trace: false, watch: false, max_steps: None };
const TRACED: Options = Options { trace: true, ..PLAIN };

/// The exit status, standard output and standard error.
fn evaluate(text: &str, options: Options) -> Result<(i32, String, String), Bug> {
    let mut sources = SourceMap::default();
    let file = sources.add("test.core".into(), text.into());
    let program = capc_core::text::parse(file, text).unwrap_or_else(|error| panic!("{error:?}"));
    let mut host = Host::captured("");
    run_program(&program, None, &sources, &mut host, options).map(|status| (status, host.output(), host.errors()))
}

fn with_main(items: &str, body: &str) -> Result<(i32, String, String), Bug> {
    evaluate(&format!("core 1 entry main {items} def main(out: {{*}} Console): Int =\n{body}"), PLAIN)
}

fn status(items: &str, body: &str) -> i32 {
    with_main(items, body).unwrap().0
}

#[test]
fn the_trace_names_each_of_the_papers_rules() {
    let term = "platform io : forall[X <: Top] forall(a: X) X = fun[X <: Top] fun(a: X) a in
        let boxed = box io in
        let result = (let opened = unbox {io} boxed in let id = opened [Top] in id boxed) in
        result";
    let trace = "(open) unbox {io} boxed --> io
(rename) let opened = io in … --> [opened := io]…
(tapply) io [Top] --> fun(a: Top) a
(lift) e[let id = … in …] --> let id = … in e[…]
(apply) id boxed --> boxed
(rename) let result = boxed in … --> [result := boxed]…
";
    assert_eq!(evaluate(term, TRACED), Ok((0, "io\n".into(), trace.into())));
}

#[test]
fn an_ill_typed_term_is_stuck() {
    assert!(matches!(evaluate("let f = fun(x: Top) x in f [Top]", PLAIN), Err(Bug::Stuck(_))));
    assert!(matches!(evaluate("let f = fun(x: Top) x in unbox {} f", PLAIN), Err(Bug::Stuck(_))));
}

#[test]
fn the_trace_of_an_extended_program_shows_rules_and_values() {
    let program = "core 1 entry main def main(): Int = let a = 2 in let b = @IntMul(a, a) in b";
    let trace = "(let) a = 2\n(primitive) @IntMul(a, a)\n(let) b = 4\n";
    assert_eq!(evaluate(program, TRACED), Ok((4, String::new(), trace.into())));
}

#[test]
fn a_capability_is_dead_after_its_scope_even_under_another_try() {
    let body = "let leaked = try: Top (c: {*} Label[Int]) { c } catch (e: Int) { e } in
try: Int (d: {*} Label[Int]) { let one = 1 in
@Break[Int](leaked, one) } catch (e: Int) { e }";
    assert_eq!(with_main("", body), Err(Bug::DeadCapability(Some("test.core:4:1".into()))));
}

#[test]
fn a_capability_is_dead_in_its_own_handler() {
    let body = "try: Int (c: {*} CanThrow[Top]) { @Throw[Top](c, c) } catch (e: Top) { @Throw[Top](e, e) }";
    assert!(matches!(with_main("", body), Err(Bug::DeadCapability(_))));
}

#[test]
fn a_jump_out_of_a_finalizer_does_not_stop_a_panic() {
    let body = r#"let zero = 0 in let text = "outer" in
do: Int { try: Int (c: {*} Label[Int]) {
  do: Int { @IntDiv(zero, zero) } finally { @Break[Int](c, zero) }
} catch (e: Int) { e } } finally { @ConsoleWrite(out, text) }"#;
    let report = "panic: division by zero\n  at test.core:4:13\n";
    assert_eq!(with_main("", body), Ok((101, "outer".into(), report.into())));
}

#[test]
fn a_lazy_def_that_throws_runs_again() {
    let body = "let zero = 0 in let one = 1 in let runs = @CellNew[Int](zero) in let exit = @CellNew[Top](zero) in
        let rec { lazy def value(): Int =
          let before = @CellGet[Int](runs) in let after = @IntAdd(before, one) in let u = @CellSet[Int](runs, after) in
          match before: Int { case before == 0 => let c = @CellGet[Top](exit) in @Break[Int](c, zero) case => after }
        } in
        let a = try: Int (c: {*} Label[Int]) { let u = @CellSet[Top](exit, c) in value() } catch (e: Int) { e } in
        let b = value() in
        value()";
    assert_eq!(status("", body), 2);
}

#[test]
fn a_type_argument_reaches_the_array_that_an_ancestor_makes() {
    let items = "trait Maker[A] as this { def make(n: Int): Array[A] = @ArrayNew[A](n) }
        class Impl[B] as this extends Maker[B] {}";
    let body = "let one = 1 in let zero = 0 in let maker = new Impl[TYPE] in let array = maker.Maker::make(one) in
        @ArrayGet[TYPE](array, zero)";
    assert_eq!(status(items, &body.replace("TYPE", "Int")), 0);
    assert_eq!(status(items, &body.replace("TYPE", "String")), PANIC_STATUS);
}

#[test]
fn deep_recursion_and_long_lists_need_no_native_stack() {
    let items = "class Link(val next: Top) as this {}
        def chain(n: Int): Top = match n: Top {
          case n == 0 => n
          case => let one = 1 in let m = @IntSub(n, one) in let rest = chain(m) in new Link(rest) }";
    assert_eq!(status(items, "let n = 300000 in let list = chain(n) in 7"), 7);
}

#[test]
fn a_call_whose_result_is_only_boxed_is_a_tail_call() {
    let wide_frame = "let unused = fun() => n in ".repeat(2000);
    let items = format!(
        "def count(n: Int): Top = match n: Top {{
          case n == 0 => {wide_frame} 7
          case => let one = 1 in let m = @IntSub(n, one) in let result = count(m) in box result }}"
    );
    assert_eq!(status(&items, "let n = 20000 in count(n)"), 7);
}

#[test]
fn every_primitive_has_a_meaning() {
    let operand = |operand: &Operand| match operand {
        Operand::Plain(builtin) => builtin.name(),
        Operand::Of(builtin) | Operand::Cap(builtin) => builtin.name(),
        Operand::Borrower(_) => "body",
        Operand::ArrayOf(_) => "Array",
        _ => "Char",
    };
    let values = r#"let Boolean = true in let Byte = 1B in let Char = 'c' in let Int = 1 in let Long = 1L in
        let Short = @IntToShort(Int) in let Float = @LongToFloat(Long) in
        let Double = 1.0 in let String = "" in let AnyRef = "" in let two = 2 in let Array = @ArrayNew[Char](two) in
        let Frozen = @FrozenFromArray[Char](Array, Int, two) in let Cell = @CellNew[Char](Char) in
        let body = fun(lent: {*} Suspender) => @FiberSuspend(lent) in let Fiber = @FiberNew(body) in
        try: Int (CanThrow: {*} CanThrow[Char], Label: {*} Label[Char])"#;
    for prim in Prim::ALL.iter().filter(|&&prim| !prim.is_platform() && prim != Prim::FiberSuspend) {
        let operands: Vec<_> = prim.params().iter().map(operand).collect();
        let type_args = if prim.is_generic() { "[Char]" } else { "" };
        let body =
            format!("{values} {{ @{}{type_args}({}) }} catch (e: Char) {{ 0 }}", prim.name(), operands.join(","));
        assert_eq!(with_main("", &body).err(), None, "{prim:?}");
    }
}

#[test]
fn exhausting_the_heap_is_a_panic_that_runs_no_finalizer() {
    let body = r#"let n = 2000000000 in let text = "never" in
do: Int { @ArrayNew[Int](n) } finally { @ConsoleWrite(out, text) }"#;
    let report = "panic: heap exhausted\n  at test.core:3:11\n";
    assert_eq!(with_main("", body), Ok((101, String::new(), report.into())));
}
