//! The optimiser keeps the meaning of random programs that are dense in loops, jumps, switches of task, aliases and small objects.

use crate::native::assert_agreement;

const FUNCTIONS: usize = 12;
/// Only the first functions are called by others, which keeps the running time small.
const LEAVES: usize = 3;
/// The result types of the `@noinline` functions, which may return in registers. Each may call earlier ones.
const MAKERS: [&str; 8] = ["Pair", "Maybe", "Found", "Form", "Step", "Pair", "Found", "Maybe"];

/// A recursion over a tree, whose leaves may be inlined and whose last call may become a loop.
const WALK: [&str; 5] = [
    "case Tip(<a:Int>) => <Int>",
    "case Bare => { note(#); # }",
    "case Both(left, right) => walk(left, box) + <Int> + walk(right, box)",
    "case Gate(test, next) => if walk(test, box) > # then walk(next, box) else <Int>",
    "case Mixed(left, right) => walk(left, box) * # - walk(right, box)",
];

const PRELUDE: &str = "\
class Box(var n: Int, var d: Double, val fixed: Int)
class Late:
  var box: Box = uninitialized
class Oops(val code: Int) extends Exception
trait Form:
  def weigh(n: Int): Int
case class Flat(n: Int) extends Form:
  def weigh(m: Int): Int = n + m
class Tally(var n: Int) extends Form:
  def weigh(m: Int): Int = { n += m; n }
case object Blank extends Form:
  def weigh(m: Int): Int = 1
enum Tree:
  case Tip(n: Int)
  case Bare
  case Both(left: Tree, right: Tree)
  case Gate(test: Tree, next: Tree)
  case Mixed(left: Tree, right: Tree)
import Tree.*
val tree = Both(Gate(Tip(7), Mixed(Bare, Both(Tip(1), Bare))), Both(Gate(Bare, Tip(2)), Tip(3)))
var hash = 0
def note(n: Int): Unit = hash = hash * 31 + n
def same[T](value: T): T = value
def either[T](first: Boolean, a: T, b: => T): T = if first then a else b
def hidden[T](value: T, depth: Int): T = if depth > 0 then List(hidden(value, depth - 1), hidden(value, 0)).head else value
def upTo(n: Int): List[Int] = if n <= 0 then Nil else n :: upTo(n - 1)
";

/// A type, and the ways to make it. In a template, `<T>` is an expression of that type, `<x:T>` introduces a name that
/// `@x` then stands for, and `<!>` is some statements. The first template needs no further expression.
const TYPES: [(&str, &[&str]); 12] = [
    (
        "Int",
        &[
            "#",
            "(<Int> + <Int>)",
            "(<Int> - #)",
            "(<Int> * <Int>)",
            "(<Int> & 7)",
            "(<Int> % 3)",
            "<Box>.n",
            "<Box>.fixed",
            "<Double>.toInt",
            "<Pair>._1",
            "<Found>.fold(#)((wide, pair) => (wide >> 59).toInt + pair._1)",
            "<Maybe>.getOrElse(<Int>)",
            "<Fn>(<Int>)",
            "<Form>.weigh(<Int>)",
            "<Ints>(<Int> & 3)",
            "<Numbers>.foldLeft(<Int>)((<a:Int>, <b:Int>) => <Int>)",
            "<Numbers>.iterator.filter(<a:Int> => (@a & 1) == 0).map(_ + #).take(2).sum",
            "(<Form> match { case Flat(0) => 7; case Blank => 8; case Flat(<a:Int>) if <Boolean> => <Int>; case _ => 9 })",
        ],
    ),
    (
        "Boolean",
        &[
            "(# > 2)",
            "(<Int> < <Int>)",
            "(<Int> == <Int>)",
            "(<Int> >= #)",
            "(<Double> < <Double>)",
            "(<Boolean> && <Boolean>)",
            "(<Boolean> || <Boolean>)",
            "(!<Boolean>)",
            "(<Box> eq <Box>)",
            "(<Pair> eq <Pair>)",
            "(<Maybe> == <Maybe>)",
            "<Found>.exists(_._2 eq <Pair>)",
            "<Maybe>.isEmpty",
            "<Numbers>.exists(<a:Int> => <Boolean>)",
        ],
    ),
    ("Double", &["#.5", "(<Double> + <Double>)", "(<Double> * 0.5)", "<Int>.toDouble", "<Box>.d", "<Pair>._2"]),
    (
        "Box",
        &[
            "Box(#, 0.5, #)",
            "Box(<Int>, <Double>, <Int>)",
            "({ val <a:Late> = Late(); for i <- 0 to (<Int> & 1) do { @a.box = <Box>; @a.box.n += 1 }; @a.box })",
        ],
    ),
    ("Pair", &["(#, 1.5)", "(<Int>, <Double>)", "<Numbers>.foldLeft[Pair](<Pair>)((<a:Pair>, <b:Int>) => <Pair>)"]),
    ("Maybe", &["(None: Maybe)", "(Some(<Int>): Maybe)", "<Maybe>.map(<a:Int> => <Int>)", "<Numbers>.headOption"]),
    (
        "Found",
        &[
            "(Some((#L, (#, 0.5))): Found)",
            "(None: Found)",
            "(Some((<Int> * 0x123456789abcdefL, <Pair>)): Found)",
            "<Found>.orElse(<Found>)",
            "<Found>.map((wide, <a:Pair>) => (wide + 1, <Pair>))",
            "<Step>(<Int>)",
        ],
    ),
    ("Step", &["((n: Int) => Option.when(n > #)((n.toLong, (n, 1e300))))", "((<a:Int>: Int) => <stored Found>)"]),
    ("Form", &["(Blank: Form)", "(Flat(<Int>): Form)", "(Tally(<Int>): Form)"]),
    ("Fn", &["((n: Int) => n + #)", "((<a:Int>: Int) => <stored Int>)"]),
    ("Ints", &["(new Array[Int](4))", "Array.tabulate[Int](4)(<a:Int> => <Int>)"]),
    (
        "Numbers",
        &["List(#, #)", "upTo(<Int> & 3)", "<Numbers>.map(<a:Int> => <Int>)", "<Numbers>.filter(<a:Int> => <Boolean>)"],
    ),
];
const ALIASES: &str = "type Pair = (Int, Double)\ntype Maybe = Option[Int]\ntype Fn = Int -> Int\ntype Found = Option[(Long, Pair)]\ntype Step = Int -> Found\ntype Ints = Array[Int]\ntype Numbers = List[Int]\n";

/// For any type `T`.
const GENERIC: [&str; 10] = [
    "(if <Boolean> then <T> else <T>)",
    "(if <Boolean> then <T> else <T>)",
    "same[$](<T>)",
    "hidden[$](<T>, 1)",
    "either[$](<Boolean>, <T>, <T>)",
    "({ <!>; <T> })",
    "(<Maybe> match { case None => <T>; case Some(<a:Int>) => <T> })",
    "(try { <throwing>; <T> } catch { case <a:Oops>: Oops => { note(@a.code); <T> } })",
    "Iterator.generate[$](emit => { emit(<T>); <!>; emit(<T>) }).drop(<Int> & 1).next()",
    "Async.scope(scope => { val task = scope.fork[$](<T>); <!>; task.join() })",
];

const STATEMENTS: [&str; 15] = [
    "note(<Int>)",
    "note(<Int>)",
    "<Box>.n = <Int>",
    "<Box>.d += <Double>",
    "<Ints>(<Int> & 3) = <Int>",
    "if <Boolean> then { <!> }",
    "if <Boolean> then { <!> } else { <!> }",
    "{ var <a:Fuel> = 3; while { @a -= 1; @a >= 0 && <Boolean> } do { <!> } }",
    "for <a:Index> <- 0 until (<Int> & 3) do { note(@a); <!> }",
    "{ val <a:Row> = <Ints>; for <b:Index> <- 0 until @a.length do { @a(@b) += <Int>; <!> } }",
    "<Numbers>.foreach(<a:Int> => { <!> })",
    "try { <!> } finally { note(#) }",
    "Iterator.generate[Int](emit => for i <- 0 to 1 do { <!>; emit(<Int>) }).foreach(<a:Int> => { <!> })",
    "{ val held = Coroutine[Unit, Unit, Unit](handle => try { <!>; handle.suspend(()) } finally note(<Int>)); held.start(); <!>; held.close() }",
    "Async.scope(scope => { val line = scope.channel[Box](# & 1); scope.fork({ for i <- 0 to 2 do { line.send(<Box>); <!> }; line.close() }); line.iterator.foreach(<a:Box> => { <!> }) })",
];

struct Variable {
    name: String,
    ty: &'static str,
    is_mutable: bool,
}

struct Generator {
    random: fastrand::Rng,
    scope: Vec<Variable>,
    names: usize,
    function: usize,
    /// How many of `MAKERS` have been written.
    makers: usize,
    may_throw: bool,
    /// Inside a closure that may be stored, which must not be able to reach itself.
    is_stored: bool,
}

impl Generator {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())]
    }

    fn declare(&mut self, ty: &'static str, keyword: &str) -> String {
        self.names += 1;
        self.scope.push(Variable { name: format!("v{}", self.names), ty, is_mutable: keyword == "var" });
        format!("v{}", self.names)
    }

    fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<(String, &'static str)> {
        let usable = self.scope.iter().filter(|it| fits(it) && !(self.is_stored && matches!(it.ty, "Fn" | "Step")));
        self.random.choice(usable.collect::<Vec<_>>()).map(|it| (it.name.clone(), it.ty))
    }

    fn expr(&mut self, ty: &'static str, depth: usize) -> String {
        let templates = TYPES.iter().find(|(name, _)| *name == ty).unwrap().1;
        let wants_variable = depth == 0 || self.random.u8(..10) < 4;
        match self.variable(|it| wants_variable && it.ty == ty) {
            Some((name, _)) => name,
            None if depth == 0 => self.expand(templates[0], ty, 0),
            None if ty == "Int" && self.function >= LEAVES && self.random.u8(..12) == 0 => {
                format!("f{}{}", self.random.usize(..LEAVES), self.expand("(<Int>, <Box>)", ty, depth - 1))
            }
            None if self.random.bool()
                && let Some(maker) = MAKERS[..self.makers].iter().rposition(|&made| made == ty) =>
            {
                format!("m{maker}{}", self.expand("(<Int>, <Pair>)", ty, depth - 1))
            }
            None => {
                let template = if self.random.u8(..4) == 0 { self.pick(&GENERIC) } else { self.pick(templates) };
                self.expand(template, ty, depth - 1)
            }
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        match (self.random.u8(..10), self.variable(|it| it.is_mutable)) {
            (0..=2, Some((name, ty))) => format!("{name} = {}", self.expr(ty, depth)),
            (3, _) if self.may_throw => self.expand("if <Boolean> then { throw Oops(<Int>) }", "Unit", depth.min(1)),
            (0..=5, _) => {
                let (ty, keyword) = (self.pick(&TYPES).0, if self.random.bool() { "var" } else { "val" });
                let value = self.expr(ty, depth);
                format!("{keyword} {}: {ty} = {value}", self.declare(ty, keyword))
            }
            _ => {
                let template = self.pick(if depth == 0 { &STATEMENTS[..5] } else { &STATEMENTS });
                self.expand(template, "Unit", depth.saturating_sub(1))
            }
        }
    }

    fn statements(&mut self, count: usize, depth: usize) -> String {
        (0..count).map(|_| self.statement(depth) + "; ").collect::<String>() + "()"
    }

    fn hole(&mut self, hole: &'static str, ty: &'static str, depth: usize) -> String {
        let count = self.random.usize(1..4);
        let (scope, may_throw, is_stored) = (self.scope.len(), self.may_throw, self.is_stored);
        let stored = hole.strip_prefix("stored ");
        self.may_throw = hole == "throwing" || (may_throw && stored.is_none());
        self.is_stored |= stored.is_some();
        let text = match hole {
            "!" | "throwing" => self.statements(count, depth),
            "T" => self.expr(ty, depth),
            _ => self.expr(stored.unwrap_or(hole), depth),
        };
        self.scope.truncate(scope);
        (self.may_throw, self.is_stored) = (may_throw, is_stored);
        text
    }

    fn expand(&mut self, mut template: &'static str, ty: &'static str, depth: usize) -> String {
        let (scope, mut text, mut names) = (self.scope.len(), String::new(), Vec::new());
        while let Some(first) = template.chars().next() {
            let (mut rest, is_hole) = (&template[1..], first == '<' && !template[1..].starts_with([' ', '-']));
            match first {
                '#' => text += &self.random.u8(..6).to_string(),
                '$' => text += ty,
                '@' => {
                    text += names.get(usize::from(rest.starts_with('b'))).map_or("", String::as_str);
                    rest = &rest[1..];
                }
                _ if is_hole => {
                    let hole;
                    (hole, rest) = rest.split_once('>').unwrap();
                    if let Some((_, ty)) = hole.split_once(':') {
                        names.push(self.declare(ty, "val"));
                        text += &names[names.len() - 1];
                    } else {
                        text += &self.hole(hole, ty, depth);
                    }
                }
                _ => text.push(first),
            }
            template = rest;
        }
        self.scope.truncate(scope);
        text
    }
}

fn program(seed: u64) -> String {
    let random = fastrand::Rng::with_seed(seed);
    let mut generator =
        Generator { random, scope: Vec::new(), names: 0, function: 0, makers: 0, may_throw: false, is_stored: false };
    let (mut text, mut calls) = (format!("{ALIASES}{PRELUDE}"), String::new());
    let mut cases = WALK;
    generator.random.shuffle(&mut cases);
    generator.scope.push(Variable { name: "box".into(), ty: "Box", is_mutable: false });
    let cases = cases.map(|case| generator.expand(case, "Int", 1)).join("; ");
    text += &format!("def walk(tree: Tree, box: Box): Int = tree match {{ {cases} }}\n");
    calls += "  println(walk(tree, shared))\n";
    for (maker, ty) in MAKERS.into_iter().enumerate() {
        generator.scope.clear();
        let (number, pair) = (generator.declare("Int", "val"), generator.declare("Pair", "val"));
        let body = generator.expand("if <Boolean> then <T> else <T>", ty, 2);
        text += &format!("@noinline def m{maker}({number}: Int, {pair}: Pair): {ty} = {body}\n");
        generator.makers += 1;
    }
    for function in 0..FUNCTIONS {
        generator.function = function;
        generator.scope.clear();
        let (number, object) = (generator.declare("Int", "val"), generator.declare("Box", "val"));
        let body = if function < LEAVES { generator.statements(3, 2) } else { generator.statements(8, 3) };
        text += &format!(
            "def f{function}({number}: Int, {object}: Box): Int = {{ {body}; {} }}\n",
            generator.expr("Int", 3)
        );
        calls += &format!(
            "  for n <- 0 until 3 do println(s\"f{function} ${{f{function}(n, shared)}} ${{shared.n}} $hash\")\n"
        );
    }
    format!("{text}def main(using Console): Unit =\n  val shared = Box(1, 1.0, 2)\n{calls}")
}

#[test]
fn native_runs_agree_with_the_evaluator() {
    assert_agreement(8, program);
}
