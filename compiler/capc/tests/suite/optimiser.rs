//! The optimiser copes with large and awkward programs, and keeps its promises whatever the snapshots say.

use crate::support::{Folder, Output, capc_in, root, run_everywhere};
use capc::testing::discover;
use libtest_mimic::{Failed, Trial};

/// A name, and what writes an annotated program.
type Generated = (&'static str, fn() -> String);

const GENERATED: [Generated; 8] = [
    ("match_on_5000_numbers", match_on_numbers),
    ("match_on_5000_strings", match_on_strings),
    ("match_on_many_classes", match_on_classes),
    ("match_with_overlapping_rows", match_with_overlapping_rows),
    ("chain_of_calls", chain_of_calls),
    ("doubling_calls", doubling_calls),
    ("tower_of_closures", tower_of_closures),
    ("many_variables_and_branches", many_variables_and_branches),
];

/// Programs in `tests/optimiser`, and what their `emit opt` must not mention.
const PROMISES: [(&str, &[&str]); 7] = [
    ("range_loop", &["new Cell", "new Range", "lambda", "wrap", "foreach", "invoke", ": Int]"]),
    ("iterator_chain", &["new ", "wrap", "call", "invoke"]),
    ("boxes_cost_nothing", &["new ", "wrap", "call", "invoke"]),
    ("local_throw_is_a_jump", &["new ", "try", "throw", "call"]),
    ("ordering_in_a_field", &["invoke"]),
    ("results_in_registers", &["new ", "wrap"]),
    ("numeric_variables_are_data", &["force"]),
];

/// Programs in `tests/optimiser`, and what their `emit opt` must mention at least so often.
const MENTIONS: [(&str, &str, usize); 7] = [
    ("array_loops", " lanes of ", 1),
    ("vector_loops_respect_aliases", " lanes of ", 4),
    ("leaves_are_inlined", " is {Slot}", 6),
    ("leaves_are_inlined", " is {Leaf}", 7),
    ("integer_sums_use_vectors", "sum of ", 3),
    ("sums_of_calls", "sum: ", 2),
    ("results_keep_their_meaning", "): Word, ", 9),
];

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

/// `zero` is 0, though the compiler cannot know it.
fn printing(definitions: &str, expr: &str, expected: impl std::fmt::Display) -> String {
    let main = "def main(using console: Console, env: Env): Unit =\n  val zero = env.args.length";
    format!("{definitions}\n{main}\n  println({expr})\n// out: {expected}\n")
}

fn match_on_numbers() -> String {
    let cases = lines(5000, |n| format!("  case {} => {}", n * 3, n * 7));
    let code = format!("def code(n: Int): Int = n match\n{cases}  case _ => -1");
    printing(&code, "List(0, 14997, 14998).map(n => code(n + zero))", "List(0, 34993, -1)")
}

fn match_on_strings() -> String {
    let cases = lines(5000, |n| format!("  case \"w{n}\" if limit > {n} => {n}"));
    let code = format!("def code(word: String, limit: Int): Int = word match\n{cases}  case _ => -1");
    printing(&code, "List(4999, 5000).map(limit => code(\"w499\" + (9 + zero), limit))", "List(-1, 4999)")
}

fn match_on_classes() -> String {
    let classes = lines(600, |n| format!("class C{n}(val n: Int) extends Top"));
    let makers = lines(599, |n| format!("  case {n} => C{n}(n)"));
    let cases = lines(600, |n| format!("  case c: C{n} => c.n + {n}"));
    let code = format!(
        "sealed trait Top\n{classes}def make(n: Int): Top = n match\n{makers}  case _ => C599(n)\n\
         def code(top: Top): Int = top match\n{cases}"
    );
    printing(&code, "List(0, 300, 599).map(n => code(make(n + zero)))", "List(0, 600, 1198)")
}

/// Row `n` looks at two flags of its own, so a full decision tree would have 2^24 leaves.
fn match_with_overlapping_rows() -> String {
    const ROWS: usize = 24;
    let listed = |item: &dyn Fn(usize) -> String| (0..2 * ROWS).map(item).collect::<Vec<_>>().join(", ");
    let row = |row: usize| listed(&|column| if column / 2 == row { "true" } else { "_" }.into());
    let cases = lines(ROWS, |n| format!("  case Flags({}) => {n}", row(n)));
    let fields = listed(&|column| format!("f{column}: Boolean"));
    let code = format!("case class Flags({fields})\ndef code(flags: Flags): Int = flags match\n{cases}  case _ => -1");
    let flags = listed(&|column| format!("zero == {}", usize::from(column % 2 == 1 && column < 40)));
    printing(&code, &format!("code(Flags({flags}))"), 20)
}

fn chain_of_calls() -> String {
    let defs = lines(3000, |n| format!("def f{}(x: Int): Int = if x < 0 then x else f{n}(x + 1) + 1", n + 1));
    printing(&format!("def f0(x: Int): Int = x\n{defs}"), "f3000(zero)", 6000)
}

fn doubling_calls() -> String {
    let defs =
        lines(60, |n| format!("def f{}(x: Int, g: Int => Int): Int = f{n}(f{n}(x, y => g(y)), y => g(g(y)))", n + 1));
    let code = format!("def f0(x: Int, g: Int => Int): Int = g(x)\n{defs}");
    printing(&code, "if zero == 0 then f3(0, _ + 1) else f60(0, _ + 1)", 27)
}

fn tower_of_closures() -> String {
    let layers = lines(1000, |n| format!("  val f{} = (x: Int) => f{n}(x) + step", n + 1));
    let code = format!("def tower(step: Int): Int =\n  val f0 = (x: Int) => x\n{layers}  f1000(step)");
    printing(&code, "tower(zero + 2)", 2002)
}

fn many_variables_and_branches() -> String {
    let variables = lines(200, |n| format!("  var v{n} = 0"));
    let branches = lines(3000, |n| format!("  if limit > {n} then v{} += 1", n % 200));
    let total = lines(200, |n| format!("  total += v{n}"));
    printing(
        &format!("def count(limit: Int): Int =\n{variables}{branches}  var total = 0\n{total}  total"),
        "count(zero + 1234)",
        1234,
    )
}

fn run_generated(program: &str) -> Result<(), Failed> {
    let folder = Folder::with(&[("large.cc", program)]);
    run_everywhere(&discover(&[folder.path("large.cc")]).unwrap()[0])
}

fn optimised(name: &str) -> String {
    Output::of(capc_in(&root()).args(["emit", "opt", &format!("tests/optimiser/{name}.cc")])).success()
}

fn mentions(name: &str, text: &str, count: usize) -> Result<(), Failed> {
    let listing = optimised(name);
    if listing.matches(text).count() >= count { Ok(()) } else { Err(format!("too few in:\n{listing}").into()) }
}

fn keeps_promise(name: &str, forbidden: &[&str]) -> Result<(), Failed> {
    let listing = optimised(name);
    assert!(listing.contains("return"), "{listing}");
    match forbidden.iter().find(|word| listing.contains(*word)) {
        Some(word) => Err(format!("`{word}` is left in:\n{listing}").into()),
        None => Ok(()),
    }
}

pub fn trials() -> Vec<Trial> {
    let generated =
        GENERATED.map(|(name, write)| Trial::test(format!("optimiser::{name}"), move || run_generated(&write())));
    let promises =
        PROMISES.map(|(name, words)| Trial::test(format!("optimiser::{name}"), move || keeps_promise(name, words)));
    let mentioned = MENTIONS.map(|(name, text, count)| {
        Trial::test(format!("optimiser::{name}::{}", text.trim()), move || mentions(name, text, count))
    });
    let rare = Trial::test("optimiser::only_rare_code_is_kept_small", only_rare_code_is_kept_small);
    generated.into_iter().chain(promises).chain(mentioned).chain([rare]).collect()
}

/// Loops over ranges show the difference: the compiler of patterns has some, and so has the search.
fn only_rare_code_is_kept_small() -> Result<(), Failed> {
    let folder = Folder::with(&[("main.cc", printing("", "zero.toString.matches(\"[0-9]+\")", true).as_str())]);
    let listing = folder.capc(&["emit", "opt", "--all", "main.cc"]).success();
    let has_function = |name: &str| listing.contains(&format!("\nfun {name}"));
    assert!(has_function("Compiler.stepsOf.<lambda>"), "a rare loop is inlined");
    assert!(has_function("Search.") && !has_function("Search.recordFailure.<lambda>"), "a busy loop is not inlined");
    Ok(())
}
