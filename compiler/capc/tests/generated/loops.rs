//! The faster copies of loops do what the loops do: at the ends of arrays and of `Int`, under aliases, and up to a
//! panic.

use crate::native::assert_agreement;
use fastrand::Rng;

const FUNCTIONS: usize = 14;

/// A type of elements, how to make one from the `Int` `n`, and its operators.
const ELEMENTS: [(&str, &str, &[&str]); 8] = [
    ("Int", "n * 7919 - 40000", &["$ + $", "$ - $", "$ * $", "$ ^ $", "$ >> k", "$ >>> 3", "$.min($)", "$.max($)"]),
    ("Long", "n * 987654321987L", &["$ + $", "$ - $", "$ & $", "$ << k", "$ >>> 5", "$.max($)"]),
    ("Double", "n / 3.0 - 5", &["$ + $", "$ - $", "$ * $", "$ / 3.0", "-$", "math.abs($)"]),
    ("Float", "n / 3.0f - 5", &["$ + $", "$ - $", "$ * $", "$ / 3.0f", "-$"]),
    ("Boolean", "n % 3 == 0", &["$ ^ $", "$ & $", "$ | $"]),
    ("Byte", "(n * 37).toByte", &["$"]),
    ("Short", "(n * 1237).toShort", &["$"]),
    ("Char", "(n + 300).toChar", &["$"]),
];

/// `@` is the body. Each moves `i` between `from` and `to`, and `j` along with it.
const LOOPS: [&str; 10] = [
    "for i <- from until to do { @; j += 1 }",
    "for i <- from to to do { @; j += 1 }",
    "for i <- to - 1 to from by -1 do { @; j += 1 }",
    "for i <- a.indices do { @; j += 1 }",
    "var i = from; while i < to do { @; i += 1; j += 1 }",
    "var i = from; while i <= to && i >= from do { @; i += 3; j -= 1 }",
    "var i = to; while i > from do { i -= 1; @; j += 1 }",
    "var i = from; while i < to && j < 60 do { @; i += k; j += 1 }",
    "var i = to; while i >= from && i <= to do { @; i -= 2; j += 2 }",
    "var i = from; while { @; i += 1; j += 1; i < to && i > from } do ()",
];

const ARRAYS: [&str; 7] = ["a", "a", "b", "b", "rows(k)", "rows(1)", "holder.items"];
const INDICES: [&str; 12] =
    ["i", "i", "i", "i", "i - from", "i - from", "j", "i + 1", "i + k", "to - i", "i * k", "(i << 1) - k"];
const RARE_STATEMENTS: [&str; 4] =
    ["if j == 9 then holder.items = b", "rows(k) = a", "if j == 20 then return total", "holder.items = rows(j & 1)"];

fn pick<'a>(random: &mut Rng, options: &[&'a str]) -> &'a str {
    options[random.usize(..options.len())]
}

fn element(random: &mut Rng) -> String {
    format!("{}({})", pick(random, &ARRAYS), pick(random, &INDICES))
}

fn expr(random: &mut Rng, operators: &[&str], depth: u32) -> String {
    if depth == 0 || random.u8(..3) == 0 {
        return if random.u8(..4) == 0 { "x".into() } else { element(random) };
    }
    let pieces = pick(random, operators).split('$').map(str::to_owned);
    let joined = pieces.reduce(|text, piece| text + &expr(random, operators, depth - 1) + &piece);
    format!("({})", joined.unwrap_or_default())
}

fn statement(random: &mut Rng, operators: &[&str]) -> String {
    match random.u8(..10) {
        0 => pick(random, &RARE_STATEMENTS).into(),
        1 | 2 => format!("total = {}", operators[0].replacen('$', "total", 1).replace('$', &element(random))),
        _ => format!("{} = {}", element(random), expr(random, operators, 2)),
    }
}

fn program(seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let (ty, make, operators) = ELEMENTS[seed as usize % ELEMENTS.len()];
    let signature = "(a: Items, b: Items, rows: Array[Items], holder: Holder, from: Int, to: Int, k: Int, x: T): T";
    let mut text = format!("type T = {ty}\ntype Items = Array[T]\ndef make(n: Int): T = {make}\n");
    text += &format!("class Holder(var items: Items)\ntrait Case {{ def run{signature} }}\n");
    for function in 0..FUNCTIONS {
        let body: Vec<String> = (0..random.usize(1..3)).map(|_| statement(random, operators)).collect();
        let repeated = pick(random, &LOOPS).replace('@', &body.join("; "));
        text += &format!("object C{function} extends Case:\n  def run{signature} =\n");
        text += &format!("    var total = x\n    var j = 0\n    {repeated}\n    total\n");
    }
    let cases: Vec<String> = (0..FUNCTIONS).map(|function| format!("C{function}")).collect();
    text + &MAIN.replace('@', &cases.join(", "))
}

const MAIN: &str = "\
def main(using Console): Unit =
  val (low, high) = (Int.MinValue, Int.MaxValue)
  val ranges = List((0, 0), (0, 9), (1, 18), (0, 38), (2, 40), (-1, 20), (3, 44), (high - 20, high), (low, low + 21))
  for test <- List[Case](@); (from, to) <- ranges; k <- 0 to 2 do
    val rows = Array.tabulate(3)(row => Array.tabulate(40 + row * 2)(n => make(n + row)))
    val b = rows(if to % 2 == 0 then k else 0)
    val result = Try(test.run(rows(0), b, rows.clone(), Holder(rows(2)), from, to, k, make(k + 1)))
    var hash = 0
    for row <- rows; item <- row do hash = hash * 31 + item.hashCode
    println(s\"$result $hash\")
";

#[test]
fn loops_run_natively_as_in_the_evaluator() {
    assert_agreement(8, program);
}
