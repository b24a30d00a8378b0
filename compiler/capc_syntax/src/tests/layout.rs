//! Line breaks and indentation.

use super::{assert_exprs, assert_files};

#[test]
fn lines_that_continue() {
    assert_exprs(&[
        ("a\n  && b\n|| c", "(|| (&& a b) c)"),
        ("a +\nb", "(+ a b)"),
        ("a\n.b\n  .c", "(. (. a b) c)"),
        ("f\n  (a)", "(apply f a)"),
        ("(a\nmax b)", "(max a b)"),
        ("if a\n  && b\nthen c\nelse d", "(if (&& a b) c d)"),
        ("if (a)\n  && b then c", "(if (&& a b) c)"),
    ]);
    assert_files(&[("val v =\n     a\n  && b", "(val v (&& a b))"), ("val v =\n    a\n  .b", "(val v (. a b))")]);
}

#[test]
fn lines_that_separate() {
    assert_exprs(&[
        ("a\n-b", "(block a (- b))"),
        ("f\n(a, b)", "(block f (tuple a b))"),
        ("f\n{ a }", "(block f (block a))"),
        ("a\n???\nb", "(block a ??? b)"),
        ("return\na", "(block (return) a)"),
        ("val end = 1\nend", "(block (val end 1) end)"),
    ]);
}

#[test]
fn else_goes_with_the_if_at_its_indentation() {
    assert_exprs(&[
        ("if a then\n  if b then c\nelse d", "(if a (if b c) d)"),
        ("if a then\n  if b then c\n  else d", "(if a (if b c d))"),
        ("if (a)\n  b\n  c\nelse\n  d\nend if\ne", "(block (if a (block b c) d) e)"),
        ("if (a) {\nb\n}\nelse {\n  c }", "(if a (block b) (block c))"),
    ]);
}

#[test]
fn cases() {
    assert_exprs(&[
        (
            "a match\ncase 1 => b\ncase _ =>\n  c\n  (d, e)\nf",
            "(block (match a (case 1 b) (case _ (block c (tuple d e)))) f)",
        ),
        (
            "a match\n  case 1 => b match\n    case 2 => c\n  case 3 =>",
            "(match a (case 1 (match b (case 2 c))) (case 3 (block)))",
        ),
        ("a match\n  case 1\n     | 2\n    if b => c", "(match a (case (| 1 2) (guard b) c))"),
        (
            "a match\n  case 1 => try b catch case E => c\n  case 2 => d",
            "(match a (case 1 (try b (case (stable E) c))) (case 2 d))",
        ),
        ("try\n  a\ncatch\ncase E => b\nfinally\n  c", "(try a (case (stable E) b) (finally c))"),
        ("case 1 => a\ncase 2 => b", "(cases (case 1 a) (case 2 b))"),
        ("f(a match\n  case 1 => b\n  case 2 => c, d)", "(apply f (match a (case 1 b) (case 2 c)) d)"),
    ]);
}

#[test]
fn colon_arguments() {
    assert_exprs(&[
        ("f(a):\n  b\n  c", "(apply (apply f a) (block b c))"),
        (
            "a\n  .map: x =>\n    b\n  .filter:\n    case 1 => c\n  ++ d",
            "(++ (apply (. (apply (. a map) (lambda x b)) filter) (cases (case 1 c))) d)",
        ),
        ("a.fold(0): (x, y) =>\n  b\nc", "(block (apply (apply (. a fold) 0) (lambda x y b)) c)"),
        ("a.map: x => b", "(apply (. a map) (lambda x b))"),
        ("a: A => B", "(: a (=> A B))"),
        ("a orElse:\n  b", "(orElse a b)"),
        ("new T:\n  def f = 1", "(new (parents T) (body (def f 1)))"),
    ]);
}

#[test]
fn blocks_inside_parentheses() {
    assert_exprs(&[
        ("f(x =>\n  val y = x\n  y\n)", "(apply f (lambda x (block (val y x) y)))"),
        ("f(\n  x =>\n    a\n    b,\n  c,\n)", "(apply f (lambda x (block a b)) c)"),
    ]);
}

#[test]
fn enumerators_on_lines_of_their_own() {
    let tree = "(for (<- a b) (<- (tuple c d) e) (guard f) (yield g))";
    assert_exprs(&[
        ("for\n  a <- b\n  (c, d) <- e\n  if f\nyield g", tree),
        ("for a <- b\n    (c, d) <- e if f\nyield\n  g", tree),
        ("for {\n  a <- b\n  (c, d) <- e\n  if f\n} yield g", tree),
    ]);
}
