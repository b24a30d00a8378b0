//! The names in written capture sets.

use crate::checker::Checker;
use crate::names::{FrameKind, ScopeId};
use crate::symbols::{Source, Target, Term};
use crate::tree::{DefKind, ExprKind};
use crate::types::CaptureRef;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

impl Checker<'_> {
    pub fn capture_set(&mut self, set: &ast::CaptureSet) -> Vec<CaptureRef> {
        let mut captures = Vec::new();
        for written in &set.refs {
            let capture = match *written {
                ast::CaptureRef::Root(_) => Some(CaptureRef::Root),
                ast::CaptureRef::This { class, span } => {
                    self.named_class_frame(class, span).and_then(|(frame, _)| self.captured_this(frame, span))
                }
                ast::CaptureRef::Name(name) => self.captured_name(name),
                ast::CaptureRef::Field(name) => self
                    .named_class_frame(None, name.span)
                    .and_then(|(frame, _)| self.in_scope(frame, |this| this.captured_name(name))),
            };
            // What stands for a refused name lets everything pass, so that it causes no second error.
            let capture = capture.unwrap_or(CaptureRef::Root);
            if !captures.contains(&capture) {
                captures.push(capture);
            }
        }
        captures
    }

    fn captured_this(&mut self, frame: ScopeId, span: Span) -> Option<CaptureRef> {
        let mut path = self.this_of(frame, span);
        loop {
            match path.kind {
                ExprKind::Var(var) => return Some(CaptureRef::Var(var)),
                ExprKind::Select { receiver, .. } => path = *receiver,
                _ => return None,
            }
        }
    }

    fn captured_name(&mut self, name: Ident) -> Option<CaptureRef> {
        if let Some(frame) = self.self_alias_frame(name.name) {
            return self.captured_this(frame, name.span);
        }
        let Some((terms, frame)) = self.lookup_term(name.name) else {
            self.unknown_name(name);
            return None;
        };
        let term = terms.iter().copied().find(|&term| self.symbols[term].extension().is_none()).unwrap_or(terms[0]);
        let Term { target, source, span, is_mutable, visible_from, .. } = self.symbols[term];
        self.note_use(name, span);
        if !self.check_visible(name, span, visible_from) {
            return None;
        }
        let is_def = self.symbols[term].is_def();
        match (target, source, &self.scopes[frame].kind) {
            _ if is_mutable || is_def => {}
            (Target::Variable(var) | Target::Def(var, DefKind::Lazy | DefKind::Object), ..) => {
                return Some(CaptureRef::Var(var));
            }
            (_, source, &FrameKind::Class { class, this, .. }) if self.needs_receiver(term) => {
                let receiver = self.captured_this(frame, name.span)?;
                return match source {
                    Source::ClassParam(owner, index) if owner == class && receiver == CaptureRef::Var(this) => {
                        self.class_param(owner, index).var.map(CaptureRef::Var)
                    }
                    _ => Some(receiver),
                };
            }
            _ => {}
        }
        let error =
            Diagnostic::error(codes::CAPTURE_NAME, name.span, format!("`{}` cannot stand in a capture set", name.name));
        self.reports.add(error.note("a capture set names parameters, `val`s and `this`"));
        None
    }
}
