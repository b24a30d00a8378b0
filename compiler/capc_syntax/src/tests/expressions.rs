//! Literals, operators, lambdas, control and patterns.

use super::assert_exprs;

#[test]
fn literals() {
    assert_exprs(&[
        (
            "(1_000, 0xFFFFFFFF, 0b101, -2147483648, -9223372036854775808L, 0xfL)",
            "(tuple 1000 -1 5 -2147483648 -9223372036854775808L 15L)",
        ),
        ("(1.5, .5, 1e3, 2.5E-3, 1d, -0.0, 0xe+1)", "(tuple 1.5 0.5 1000.0 0.0025 1.0 -0.0 (+ 14 1))"),
        ("-1.abs", "(. -1 abs)"),
        (r#"('a', '\n', '\'', '"', '\u0041', '😀', '\\')"#, r#"(tuple 'a' '\n' '\'' '"' 'A' '😀' '\\')"#),
        (r#""a\t\"\\\uD83D\uDE00""#, r#""a\t\"\\😀""#),
        (r#""""a\n"b"""""#, r#""a\\n\"b\"""#),
        ("/* a /* nested */ comment */ `type`", "type"),
    ]);
}

#[test]
fn interpolation() {
    assert_exprs(&[
        (
            r#"s"$a$b.c ${d + s"${"e"}"}$$\n$"""#,
            r#"(interpolated a b ".c " (block (+ d (interpolated (block "e")))) "$\n\"")"#,
        ),
        (r#"f"$a%-5.2f%% $b%n""#, r#"(interpolated (%-5.2f a) "% " b "\n")"#),
        (r#"raw"\d$this""#, r#"(interpolated "\\d" this)"#),
        (r#"s"""a"$b"\t""""#, r#"(interpolated "a\"" b "\"\t")"#),
    ]);
}

#[test]
fn operators() {
    assert_exprs(&[
        ("a || b && c == d + e * -f", "(|| a (&& b (== c (+ d (* e (- f))))))"),
        ("a - b - c :: d :: e", "(:: (- (- a b) c) (:: d e))"),
        ("n += 1 to m by 2", "(+= n (by (to 1 m) 2))"),
        ("a <= b != c", "(!= (<= a b) c)"),
        ("a -1", "(- a 1)"),
        ("m += ((a, b))", "(+= m (block (tuple a b)))"),
        ("a(i) = !b.unary_!", "(= (apply a i) (! (. b unary_!)))"),
    ]);
}

#[test]
fn applications() {
    assert_exprs(&[
        (
            "f[A](a, b = 1,\n)(using c) { d }",
            "(apply (apply (apply (type-apply f A) a (named b 1)) (using c)) (block d))",
        ),
        ("f(xs*)(ys: _*)((a = 1))", "(apply (apply (apply f (spread xs)) (spread ys)) (= a 1))"),
        ("new C[A](1).m _", "(eta (. (new (parents (apply (C A) 1))) m))"),
        ("new A with B { def f = super[A].f }", "(new (parents A B) (body (def f (. (super A) f))))"),
        ("(C.this.x: @unchecked): Int", "(: (@unchecked (. (this C) x)) Int)"),
    ]);
}

#[test]
fn lambdas() {
    assert_exprs(&[
        ("f(_ + g(1), _)", "(lambda _$2 (apply f (lambda _$1 (+ _$1 (apply g 1))) _$2))"),
        ("(_: Int) * 2", "(lambda (: _$1 Int) (* _$1 2))"),
        ("f(last = _)", "(apply f (lambda _$1 (= last _$1)))"),
        ("[T] => (x: T, _) => c ?=> x", "(lambda (type-params T) (lambda (: x T) _ (context-lambda c x)))"),
        ("f { x => val y = x; y }", "(apply f (block (lambda x (block (val y x) y))))"),
        ("f { case 1 => a; b case _ => }", "(apply f (cases (case 1 (block a b)) (case _ (block))))"),
    ]);
}

#[test]
fn control_in_both_syntaxes() {
    assert_exprs(&[
        ("if (a) b; else if (c) (d) else -1", "(if a b (if c d -1))"),
        ("if (a + b) * c > 0 then d", "(if (> (* (+ a b) c) 0) d)"),
        ("while (a) { b }", "(while a (block b))"),
        ("while (a) || b do c", "(while (|| a b) c)"),
        ("for (a <- b if c; d = e) f", "(for (<- a b) (guard c) (= d e) (do f))"),
        ("for (a, b) <- c; case Some(d) <- e yield f", "(for (<- (tuple a b) c) (case<- (Some d) e) (yield f))"),
        ("try a catch case e: E => b finally c", "(try a (case (: e E) b) (finally c))"),
        ("try { throw a } catch { case E => return }", "(try (block (throw a)) (case (stable E) (return)))"),
        ("a + b match { case _ => c } match { case _ => d }", "(match (match (+ a b) (case _ c)) (case _ d))"),
    ]);
}

#[test]
fn patterns() {
    let cases = [
        ("a :: b :: Nil", "(:: a (:: b (stable Nil)))"),
        ("x @ (-1 | 'a' | `y` | a.B)", "(@ x (| -1 'a' (stable y) (stable a.B)))"),
        ("List(_, rest*) | List(r @ _*) | List(_*)", "(| (List _ (rest rest)) (List (rest r)) (List (rest)))"),
        ("_: A | _: B[?]", "(| (: _ A) (: _ (B (?))))"),
        ("(a: Int, ()) if a > b", "(tuple (: a Int) ()) (guard (> a b))"),
    ];
    for (source, expected) in cases {
        assert_exprs(&[(&format!("{{ case {source} => 0 }}"), &format!("(cases (case {expected} 0))"))]);
    }
}
