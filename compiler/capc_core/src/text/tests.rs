//! Tests of the printer and the parser.

use super::*;
use crate::*;
use capc_span::FileId;

fn parsed(text: &str) -> Program {
    parse(FileId(0), text).unwrap_or_else(|error| panic!("{error:?}"))
}

/// The error's code, and the text that it points at.
fn refusal(text: &str) -> (u16, &str) {
    let error = parse(FileId(0), text).expect_err("the text is wrong");
    (error.code.0, &text[error.primary.span.start as usize..error.primary.span.end as usize])
}

#[test]
fn every_form_of_version_1_prints_as_it_was_written() {
    let text = include_str!("every_form.core");
    assert_eq!(print(&parsed(text)), text.replacen("core 1", "core 2", 1));
}

#[test]
fn the_forms_of_version_2_print_as_they_were_written() {
    let text = include_str!("second_version.core");
    assert_eq!(print(&parsed(text)), text);
}

#[test]
fn version_1_has_none_of_the_later_forms_and_reserves_none_of_their_words() {
    assert_eq!(refusal("core 1 def f[C^](): Int = 1"), (190, "^"));
    assert_eq!(refusal("core 1 def f(): Int = f[{}]"), (190, "{"));
    assert_eq!(refusal("core 1 capability class C as this {}"), (190, "capability"));
    let text = "core 2\n\ndef use[use](capability: use): use = capability\n";
    assert_eq!(print(&parsed(&text.replace("core 2", "core 1"))), text);
}

#[test]
fn shadowed_names_are_made_unique() {
    let text = "fun(x: Top) fun(x_2: {x} Top) fun(x: {x} forall(x: {x} Top) {x} Top) x";
    assert_eq!(
        print(&parsed(text)),
        "fun(x: Top) fun(x_2: {x} Top) fun(x_3: {x} forall(x_2: {x} Top) {x_2} Top) x_3\n"
    );
}

#[test]
fn the_bare_calculus_reserves_no_word_of_the_extension() {
    let text = "fun[Int <: Top] fun[Nothing <: Int] fun(if: Nothing) fun(core: Top) if core\n";
    assert_eq!(print(&parsed(text)), text);
    assert_eq!(refusal("fun(x: Int) x"), (290, "Int"));
    assert_eq!(refusal("core"), (290, "core"));
}

#[test]
fn the_bare_calculus_has_none_of_the_extensions_forms() {
    assert_eq!(refusal("fun(x: Top, y: Top) x"), (190, ","));
    assert_eq!(refusal("fun(x: Top) x(x)"), (190, "("));
    assert_eq!(refusal("fun(x: Top) x x x"), (190, "x"));
    assert_eq!(refusal("fun(x: Top) let y: Top = x in y"), (190, ":"));
    assert_eq!(refusal("fun[X] 1"), (190, "1"));
    assert_eq!(refusal("fun(X: Top) X"), (190, "X"));
    assert_eq!(refusal("fun[X <: {*} Top] fun(x: X) x"), (190, "{"));
}

#[test]
fn a_binder_is_out_of_scope_in_its_own_type_and_after_its_term() {
    assert_eq!(refusal("fun(x: {x} Top) x"), (290, "x"));
    assert_eq!(refusal("fun[X <: X] fun(x: X) x"), (290, "X"));
    assert_eq!(refusal("let f = fun(y: Top) y in y"), (290, "y"));
    assert_eq!(refusal("fun(f: forall(y: Top) Top) unbox {y} f"), (290, "y"));
}

#[test]
fn another_version_is_refused_before_its_text_is_read() {
    assert_eq!(refusal("core 3\n~~~"), (191, "3"));
    assert_eq!(refusal("core 1.1"), (191, "1.1"));
}

#[test]
fn members_are_declared_exactly_once() {
    assert_eq!(refusal("core 1 class C as this { def m(): Int = this.C::gone }"), (290, "gone"));
    assert_eq!(refusal("core 1 class C as this { val f: Int val f: Int }"), (291, "f"));
    assert_eq!(refusal("core 1 def f(): Int = 1 def f(): Int = 2"), (291, "f"));
    assert_eq!(refusal("core 1 def f(): Int = @Missing()"), (290, "Missing"));
}

#[test]
fn no_prefix_of_a_program_crashes_the_parser() {
    let text = include_str!("every_form.core").trim_end();
    let refused = text.char_indices().filter(|&(end, _)| parse(FileId(0), &text[..end]).is_err()).count();
    assert!(refused > text.len() * 9 / 10);
}

#[test]
fn a_long_run_of_lets_does_not_nest() {
    let text = format!("fun(x: Top) {} x", "let x = x in ".repeat(100_000));
    assert_eq!(print(&parsed(&text)).lines().count(), 100_002);
}

#[test]
fn nesting_is_bounded() {
    let chain = |n| {
        format!("core 1 def f(c: Top): Top = {}c{}", "let r = if c: Top { c } else { ".repeat(n), "} in r".repeat(n))
    };
    let check = move || {
        assert_eq!(refusal(&"(".repeat(2 * MAX_NESTING)).0, 501);
        assert_eq!(refusal(&"let x = ".repeat(2 * MAX_NESTING)).0, 501);
        assert_eq!(refusal(&format!("core 1 def f(): Top = {}", "let x = while { ".repeat(2 * MAX_NESTING))).0, 501);
        assert_eq!(refusal(&chain(6 * MAX_NESTING)).0, 501);
        assert_eq!(parsed(&chain(4 * MAX_NESTING)).globals.defs.len(), 1);
    };
    std::thread::Builder::new().stack_size(256 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_variable_outside_the_tables_is_shown_by_its_index() {
    let ty = Type::new(CaptureSet::of(VarId::new(40)), Shape::Var(TyVarId::new(6)));
    assert_eq!(show_type(&parsed("core 1"), &ty), "{%41} %7");
    assert_eq!(show_type(&parsed("fun(x: Top) x"), &ty), "{x41} X7");
}

#[test]
fn pieces_are_the_users_definitions_and_methods() {
    let text = "core 1 class C as this { def m(): Int = 1 } def f(): Int = 2";
    let mut sources = SourceMap::default();
    sources.add("test.core".into(), text.into());
    let pieces = print_pieces(&parsed(text), &sources);
    let pieces: Vec<_> = pieces.iter().map(|(span, piece)| (sources.snippet(*span).unwrap(), piece.as_str())).collect();
    assert_eq!(pieces, [("C", "class C as this {"), ("m", "  def m(): Int = 1\n}"), ("f", "def f(): Int = 2")]);
}
