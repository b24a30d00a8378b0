//! Definitions, imports and packages.

use super::assert_files;
use capc_span::FileId;

#[test]
fn vals_and_defs() {
    assert_files(&[
        ("val a, B: Int = 1", "(val a (: Int) 1) (val B (: Int) 1)"),
        ("val h :: t = a; var b: T = _", "(val (:: h t) a) (var b (: T) uninitialized)"),
        (
            "@a.b(\"c\")\nprivate[p] final def +[T: Ord as o](a: A = 1)\n    (using B): C",
            "(def + (modifiers (@b \"c\") private final (within p)) (type-params (T (context (: o Ord)))) (params (param (: a A) 1)) (using B) (: C))",
        ),
        ("def f(a: A,\n      b: B) =\n  c\nend f", "(def f (params (: a A) (: b B)) c)"),
        ("extension [T](a: T) def f = 1", "(extension (type-params T) (params (: a T)) (def f 1))"),
        (
            "extension (a: T)\n  def f = 1\n  def g = 2\nend extension",
            "(extension (params (: a T)) (def f 1) (def g 2))",
        ),
    ]);
}

#[test]
fn classes() {
    assert_files(&[
        (
            "open class C[+A] private (val a: A)\n    extends B(a), T:\n  self: U & V^{a} =>\n  f()",
            "(class C (modifiers open) (constructor private) (type-params +A) (params (val (: a A))) (parents (apply B a) T) (self self U (capturing {a} V)) (body (apply f)))",
        ),
        ("case object O extends A with B\n{ }", "(object O (modifiers case) (parents A B) (body))"),
        ("class C:\nend C", "(class C (body))"),
        (
            "enum E derives Q:\n  case A, B\n  case C(n: Int) extends E\n  def f = 1",
            "(enum E (derives Q) (body (case A) (case B) (case C (params (: n Int)) (parents E)) (def f 1)))",
        ),
    ]);
}

#[test]
fn givens_in_every_syntax() {
    let instance = "(given g (type-params T) (using (: o (O T))) (parents (O (L T))) (body (def f 1)))";
    assert_files(&[
        ("given g[T](using o: O[T]): O[L[T]] with\n  def f = 1", instance),
        ("given g[T](using o: O[T]): O[L[T]] with { def f = 1 }", instance),
        ("given g: [T] => (o: O[T]) => O[L[T]]:\n  def f = 1", instance),
        ("given O[Int]:\n  def f = 1", "(given (parents (O Int)) (body (def f 1)))"),
        ("given [T: O]: O[L[T]] = a", "(given (type-params (T (context O))) (: (O (L T))) a)"),
        ("given [T] => O[T] => O[L[T]] = a", "(given (type-params T) (using (O T)) (: (O (L T))) a)"),
        ("given (A => B) = a", "(given (: (=> A B)) a)"),
        ("given C(1)", "(given (parents (apply C 1)) (body))"),
        ("given g: T", "(given g (: T))"),
        ("implicit def g(implicit a: A): T = a", "(def g (modifiers implicit) (using (: a A)) (: T) a)"),
    ]);
}

#[test]
fn imports_and_packages() {
    assert_files(&[
        (
            "import a.b.*, c._, d.{e as f, g => _, given T}, h as i",
            "(import a.b *) (import c *) (import d (as e f) (as g _) (given T)) (import (as h i))",
        ),
        ("import scala.reflect.ClassTag", "(import scala.reflect ClassTag)"),
        ("package a.b\npackage c\nval v = 1", "(package a.b) (package a.b.c) (val v 1)"),
        ("package a:\n  val v = 1\nend a\npackage b { val w = 2 }", "(package a) (val v 1) (package b) (val w 2)"),
    ]);
}

#[test]
fn a_doc_comment_goes_with_the_next_definition() {
    let text = "/** One.\n  *\n  *   Two. */\n@a def f = 1\n/* Not one. */\ndef g = 2";
    let file = crate::parse(FileId(0), text).file;
    let words = |doc: capc_span::Span| crate::doc_text(&text[doc.start as usize..doc.end as usize]);
    let docs = file.stmts().map(|stmt| stmt.definition()?.doc.map(words));
    assert_eq!(docs.collect::<Vec<_>>(), [Some("One.\n\n  Two.".to_owned()), None]);
}

#[test]
fn exports_constructors_and_hints() {
    assert_files(&[
        ("export a.{b as c}, this.d.*", "(export a (as b c)) (export this.d *)"),
        (
            "def this(n: Int) = { this(n)(1); f() }",
            "(def this (params (: n Int)) (apply (apply this n) 1) (block (apply f)))",
        ),
        (
            "inline def f(inline a: A) = inline a match { case _ => 1 }",
            "(def f (modifiers inline) (params (: a (by-name {*} A))) (match a (case _ 1)))",
        ),
        (
            "opaque type T <: A | B & 1 = (x: A, y: B)",
            "(type T (modifiers opaque) (<: (| A (& B 1))) (tuple (: x A) (: y B)))",
        ),
        (
            "package object p { val s\"$a-${B(c = d)}\" = e }",
            "(package p) (val (interpolated \"\" \"-\" \"\" a (B (named c d))) e)",
        ),
        ("run(json\"a$b\")", "(apply run (apply (. (apply StringContext \"a\" \"\") json) b))"),
    ]);
}
