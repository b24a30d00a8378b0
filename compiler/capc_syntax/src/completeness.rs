//! Whether a text could become a program by going on, which is what a prompt needs to know.

use crate::{Parsed, parse};
use capc_span::{Diagnostic, FileId, Span, codes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// With this many top-level statements.
    Complete(usize),
    /// It stops in the middle of its last statement, of this many.
    Unfinished(usize),
    /// It stops inside brackets, a `"""` string or a comment.
    Unclosed,
    /// No further text can mend it.
    Wrong,
}

pub fn completeness(text: &str) -> Completeness {
    let Parsed { file, diagnostics, .. } = parse(FileId(0), text);
    let count = file.stmts().count();
    let errors = || diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    // The parser reads on after a feature that is left out, so that says nothing about where the text ends.
    let Some(first) = errors().find(|error| error.code <= codes::NOT_SOURCE) else {
        // A statement that is left out as a whole is not in the tree.
        return Completeness::Complete(if errors().next().is_some() { count.max(1) } else { count });
    };
    if errors().any(|error| is_open_at_end(error, text)) {
        Completeness::Unclosed
    } else if is_at_end(first.primary.span, text) {
        Completeness::Unfinished(count)
    } else {
        Completeness::Wrong
    }
}

/// What would close a string in whose `$name` or `${…}` the text ends. Until then, that code is not read.
pub fn string_closers(text: &str) -> &'static str {
    let line = text.rsplit('\n').next().unwrap_or_default();
    let is_closed = |closers: &&str| {
        let diagnostics = parse(FileId(0), &format!("{line}{closers}")).diagnostics;
        !diagnostics.iter().any(|error| {
            error.code == codes::UNCLOSED
                && line.get(error.primary.span.start as usize..).is_none_or(|rest| !rest.starts_with(['(', '[']))
        })
    };
    if line.contains('$') { ["", "\"", "}\""].into_iter().find(is_closed).unwrap_or_default() } else { "" }
}

/// The lexer gives up on a bracket at a definition that cannot be inside it, and then closing it does not help.
fn is_open_at_end(error: &Diagnostic, text: &str) -> bool {
    let start = error.primary.span.start;
    let rest = &text[start as usize..];
    let closers = [("(", ")"), ("[", "]"), ("{", "}"), ("\"\"\"", "\"\"\""), ("/*", "*/")];
    let Some((opener, closer)) = closers.into_iter().find(|(opener, _)| rest.starts_with(opener)) else { return false };
    let is_still_open = |later: &Diagnostic| later.code == codes::UNCLOSED && later.primary.span.start == start;
    error.code == codes::UNCLOSED
        && (opener.len() > 1 || !parse(FileId(0), &format!("{text}\n {closer}")).diagnostics.iter().any(is_still_open))
}

/// Whether only white space and comments follow.
fn is_at_end(span: Span, text: &str) -> bool {
    let is_blank = |line: &str| line.trim().is_empty() || line.trim_start().starts_with("//");
    text[span.start as usize..].lines().all(is_blank)
}

#[cfg(test)]
mod tests {
    use super::Completeness::{Complete, Unclosed, Unfinished, Wrong};
    use super::{completeness, string_closers};

    #[test]
    fn a_string_is_closed_so_that_its_last_splice_is_read() {
        let cases = [("f(s\"$a", "\""), ("f(s\"${a.b", "}\""), ("f(s\"$a\", b", ""), ("f(\"a", "")];
        for (text, closers) in cases {
            assert_eq!(string_closers(text), closers, "{text}");
        }
    }

    #[test]
    fn a_prompt_waits_only_for_what_can_still_be_mended() {
        let cases = [
            ("val a = 1; a", Complete(2)),
            ("// only a comment", Complete(0)),
            ("class A", Complete(1)),
            ("import java.time.Instant", Complete(1)),
            ("def f(x: Int) =", Unfinished(1)),
            ("def f(x: Int) = // why", Unfinished(1)),
            ("class A:", Unfinished(1)),
            ("if a then", Unfinished(1)),
            ("a match\n  case 1 =>", Complete(1)),
            ("xs.", Unfinished(1)),
            ("1 +", Unfinished(1)),
            ("f(1,", Unclosed),
            ("class A {\n  def f = (1", Unclosed),
            ("val s = \"\"\"a", Unclosed),
            ("/* a", Unclosed),
            ("val s = \"a", Wrong),
            ("f(1,\ndef g = 2", Wrong),
            ("1 )", Wrong),
        ];
        for (text, expected) in cases {
            assert_eq!(completeness(text), expected, "{text}");
        }
    }
}
