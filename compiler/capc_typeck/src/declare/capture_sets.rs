//! The names in written capture sets, and sets as the arguments of capture-set parameters.

use crate::checker::Checker;
use crate::names::{FrameKind, ScopeId, TypeName};
use crate::symbols::{Source, Target, Term};
use crate::tree::{DefKind, ExprKind};
use crate::types::{CaptureRef, Shape, TyVarId, Type};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

impl<'a> Checker<'a> {
    /// An argument between brackets, whatever it is for.
    pub fn type_or_set(&mut self, written: &'a ast::Type) -> Type {
        let captures = match &written.kind {
            ast::TypeKind::Set(set) => self.capture_set(set),
            ast::TypeKind::Named { path, args } if let ([name], []) = (&path[..], &args[..]) => {
                match self.set_param_named(*name) {
                    Some(var) => vec![CaptureRef::Param(var)],
                    None => return self.written_type(written),
                }
            }
            _ => return self.written_type(written),
        };
        Type { captures: Some(captures.into()), ..Type::SET }
    }

    /// The argument of a capture-set parameter.
    pub fn set_argument(&mut self, written: &'a ast::Type) -> Type {
        let ty = self.type_or_set(written);
        if matches!(ty.shape, Shape::Set | Shape::Error) {
            return ty;
        }
        let message = format!("expected a capture set, found the type `{}`", self.show(&ty, written.span));
        let error = Diagnostic::error(codes::TYPE_ARGUMENTS, written.span, message);
        self.reports.add(error.help("write the capabilities in braces, as in `{console}` or `{}`"));
        Type::ERROR
    }

    /// The written argument of a parameter of either sort.
    pub fn argument_for(&mut self, param: TyVarId, written: &'a ast::Type) -> Type {
        if self.solver.is_set_param(param) { self.set_argument(written) } else { self.written_type(written) }
    }

    pub fn set_as_type(&mut self, span: Span) -> Type {
        let error = Diagnostic::error(codes::TYPE_ARGUMENTS, span, "expected a type, found a capture set");
        self.reports.add(error.help("a set follows a type, as in `T^{C}`, or is the argument of a parameter `C^`"));
        Type::ERROR
    }

    /// The capture-set parameter with this name, unless a value that is declared further in hides it.
    fn set_param_named(&mut self, name: Ident) -> Option<TyVarId> {
        let (TypeName::Param(var), _) = self.lookup_type(name.name)? else { return None };
        if !self.solver.is_set_param(var) {
            return None;
        }
        let declared = self.solver.param_name(var).span;
        let value = self.lookup_term(name.name).map(|(terms, _)| &self.symbols[terms[0]]);
        if value.is_some_and(|value| matches!(value.target, Target::Variable(_)) && value.span.start > declared.start) {
            return None;
        }
        self.note_use(name, declared);
        Some(var)
    }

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
        if let Some(var) = self.set_param_named(name) {
            return Some(CaptureRef::Param(var));
        }
        if let Some(frame) = self.self_alias_frame(name.name) {
            return self.captured_this(frame, name.span);
        }
        let Some((terms, frame)) = self.lookup_term(name.name) else {
            if let Some((TypeName::Param(_), _)) = self.lookup_type(name.name) {
                let message = format!("`{}` is a type, and cannot stand in a capture set", name.name);
                let error = Diagnostic::error(codes::CAPTURE_NAME, name.span, message);
                self.reports.add(error.help(format!("declare it as a capture-set parameter: `{}^`", name.name)));
                return None;
            }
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
        self.reports.add(error.note("a capture set names parameters, `val`s, `this` and capture-set parameters"));
        None
    }
}
