//! The errors and warnings so far.

use crate::tree::Expr;
use capc_span::{Code, Diagnostic, FileId, Span, Symbol, codes};
use capc_syntax::ast;
use rustc_hash::{FxHashMap, FxHashSet};

/// Guessing at what was meant searches every name in scope, so it stops once a program has this many errors.
const MAX_GUESSES: usize = 100;

#[derive(Default)]
pub struct Reports {
    diagnostics: Vec<Diagnostic>,
    reported: FxHashSet<(Span, Code)>,
    spellings: FxHashMap<FileId, ast::Spelling>,
}

impl Reports {
    /// Some syntax is checked twice, such as the pattern of a `for` with a guard, so a repeated report is dropped.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if self.reported.insert((diagnostic.primary.span, diagnostic.code)) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.add(Diagnostic::error(code, span, message));
    }

    /// Reports the error, and gives the expression that stands for it.
    pub fn refuse(&mut self, diagnostic: Diagnostic) -> Expr {
        let span = diagnostic.primary.span;
        self.add(diagnostic);
        Expr::error(span)
    }

    pub fn may_guess(&self) -> bool {
        self.count() < MAX_GUESSES
    }

    pub fn duplicate(&mut self, name: Symbol, span: Span, earlier: Span) {
        let error = Diagnostic::error(codes::DUPLICATE, span, format!("`{name}` is defined twice"));
        self.add(if earlier.is_none() { error } else { error.label(earlier, "first defined here") });
    }

    pub fn wrong_type_argument_count(&mut self, name: &str, expected: usize, found: usize, span: Span) {
        let message = format!("`{name}` takes {}, but has {found}", crate::display::count(expected, "type argument"));
        self.error(codes::TYPE_ARGUMENTS, span, message);
    }

    pub fn has_error_in(&self, span: Span) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.is_error() && span.contains(diagnostic.primary.span))
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn count(&self) -> usize {
        self.diagnostics.len()
    }

    /// If there are errors inside `span` after the first `count` reports, takes back all that was said there.
    pub fn withdraw_if_wrong(&mut self, count: usize, span: Span) -> bool {
        let is_inside = |diagnostic: &Diagnostic| span.contains(diagnostic.primary.span);
        let is_wrong =
            self.diagnostics[count..].iter().any(|diagnostic| diagnostic.is_error() && is_inside(diagnostic));
        if is_wrong {
            for withdrawn in self.diagnostics.extract_if(count.., |diagnostic| is_inside(diagnostic)) {
                self.reported.remove(&(withdrawn.primary.span, withdrawn.code));
            }
        }
        is_wrong
    }

    /// Points out a likely cause in each error after the first `count` reports.
    pub fn label_errors_since(&mut self, count: usize, span: Span, label: &str) {
        for error in self.diagnostics.iter_mut().skip(count).filter(|diagnostic| diagnostic.is_error()) {
            *error = error.clone().label(span, label);
        }
    }

    /// How a message about this file writes capture sets.
    pub fn spelling(&self, file: FileId) -> ast::Spelling {
        self.spellings.get(&file).copied().unwrap_or_default()
    }

    pub fn set_spelling(&mut self, file: FileId, spelling: ast::Spelling) {
        self.spellings.insert(file, spelling);
    }

    /// In source order.
    pub fn take(&mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
        std::mem::take(&mut self.diagnostics)
    }
}
