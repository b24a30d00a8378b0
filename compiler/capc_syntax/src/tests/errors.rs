//! Each mistake gives one error, on its own line, and the parser goes on after it.

use capc_span::FileId;

fn errors(source: &str) -> Vec<(usize, u16)> {
    let line = |offset: u32| source[..offset as usize].matches('\n').count() + 1;
    crate::parse(FileId(0), source)
        .diagnostics
        .iter()
        .map(|error| (line(error.primary.span.start), error.code.0))
        .collect()
}

const MISTAKES: &[(&str, u16)] = &[
    ("val a = 1 +", 101),
    ("val a =", 101),
    ("val a = b.", 101),
    ("val a = f(1 2)", 101),
    ("val a = 1 + * 2", 101),
    ("val type = 1", 101),
    ("def f(a Int) = a", 101),
    ("def f() { 1 }", 101),
    ("def f = if a b", 101),
    ("def f = for a <- b", 101),
    ("def f = a match { 1 => 2 }", 101),
    ("val a = f { x: Int => x }", 101),
    ("class C extends", 101),
    ("val a = §", 102),
    ("val a = f(g(1)", 103),
    ("val a = f(1))", 103),
    ("val a = f(b[1)", 103),
    ("val a = \"b", 103),
    ("val a = s\"${b} c", 103),
    ("val a = 2147483648", 104),
    ("val a = 1e999", 104),
    ("val a = 12ab", 104),
    ("val a = 'bc'", 104),
    ("val a = \"\\q\"", 104),
    ("val a = \"\\uD83D\"", 104),
    ("val a = s\"$ b\"", 104),
    ("val a = f\"5% b\"", 104),
    ("val a = _", 106),
    ("val a = b :+ c +: d + e", 106),
    ("def f(a: A*, b: B) = 1", 106),
    ("def f(a: A =>{c} B) = 1", 106),
    ("val a = null", 110),
    ("val a = b.asInstanceOf.d", 111),
    ("type T <: U", 112),
    ("val a: (b: B) = 1", 112),
    ("val a: A { def f: B } = 1", 112),
    ("val a: A#B = 1", 112),
    ("def f[F[_]] = 1", 112),
    ("def f[A <% B] = 1", 112),
    ("val a = 'name", 117),
    ("type F = [X] =>> X", 112),
    ("implicit def f(a: A, b: B): C = 1", 113),
    ("def this() = f(1)", 114),
    ("inline def f = ${ g }", 115),
    ("import java.io.{File, RandomAccessFile}", 116),
    ("import scala.reflect.Selectable", 116),
    ("val f\"$a\" = b", 117),
    ("def f = { do { a } while (b) }", 117),
    ("val a = (b = 1, c)", 106),
];

#[test]
fn a_mistake_hides_no_other() {
    for &(mistake, code) in MISTAKES {
        assert_eq!(errors(mistake), [(1, code)], "{mistake}");
        for (opening, closing) in [("object O:", ""), ("object O {", "}"), ("def f =", "")] {
            let source =
                format!("{opening}\n  {mistake}\n  val fine = 1\n  val other = null\n{closing}\nval last = null");
            assert_eq!(errors(&source), [(2, code), (4, 110), (6, 110)], "{source}");
        }
    }
}

#[test]
fn recovery_resumes_at_the_next_case_or_definition() {
    assert_eq!(errors("def f = a match\n  case 1 2 =>\n    b\n  case 3 => null"), [(2, 101), (4, 110)]);
    assert_eq!(errors("def f = {\n  val a = null\ndef g = null"), [(1, 103), (2, 110), (3, 110)]);
    assert_eq!(errors("def f = g(1\ndef h = 2)"), [(1, 103), (2, 103)]);
    assert_eq!(errors("def f =\n  if a\n    b\n  else c\n  null"), [(2, 101), (5, 110)]);
}

#[test]
fn a_missing_delimiter_is_named() {
    assert_eq!(errors("def f(): Unit\n  g()\n  h()"), [(1, 101)]);
    assert_eq!(errors("class C\n  def f = 1"), [(2, 105)]);
    assert_eq!(errors("def f =\n  do\n    a\n  while b\nval c = null"), [(2, 117), (5, 110)]);
    let unclosed = crate::parse(FileId(0), "def f = {\n  g {\n}").diagnostics.remove(0);
    assert_eq!(unclosed.secondary[0].span.start, 14);
}

#[test]
fn every_prefix_of_a_file_gives_a_tree_and_errors_inside_it() {
    let source = include_str!("../../../../tests/language/syntax/data.cc");
    for (end, _) in source.char_indices() {
        let parsed = crate::parse(FileId(0), &source[..end]);
        crate::print(&parsed.file);
        assert!(parsed.diagnostics.iter().all(|error| error.primary.span.end as usize <= end));
    }
}

#[test]
fn reading_stops_after_too_many_errors() {
    for line in ["val a = null\n", ")\n"] {
        let parsed = crate::parse(FileId(0), &line.repeat(3 * crate::MAX_ERRORS));
        assert!(parsed.diagnostics.len() == crate::MAX_ERRORS && parsed.damage.is_total);
    }
}
