//! Adding to the typed tree's tables, and simple questions about them.

use crate::symbols::param_types;
use crate::tree::*;
use crate::types::{ClassId, Type, VarId};
use capc_core::{ClassKind, Name};
use capc_span::{Span, Symbol};
use capc_syntax::ast::Ident;

impl Program {
    pub(crate) fn new_var(&mut self, name: Ident) -> VarId {
        let generated = name.is_missing() || name.is_wildcard() || name.name.contains('$');
        self.vars.push(Var { name: Name { text: name.name, span: name.span }, generated })
    }

    /// Its `function` is filled in if the program reaches it.
    pub(crate) fn new_member(&mut self, owner: ClassId, name: Ident, kind: MemberKind) -> MemberId {
        self.members.push(Member {
            name: Name { text: name.name, span: name.span },
            span: name.span,
            owner,
            kind,
            function: Function::value(Annotation::inferred(Type::ERROR), None),
            overrides: Vec::new(),
            own: false,
            generated: name.name.ends_with('$'),
        })
    }

    pub(crate) fn is_trait(&self, class: ClassId) -> bool {
        self.classes[class].kind == ClassKind::Trait
    }

    /// The nearest ancestor that is no trait.
    pub(crate) fn superclass(&self, class: ClassId) -> Option<ClassId> {
        self.classes[class].linearization.iter().copied().find(|&ancestor| !self.is_trait(ancestor))
    }

    pub(crate) fn this_type(&self, class: ClassId) -> Type {
        Type::class(class, param_types(&self.classes[class].type_params))
    }

    /// As a user knows it. The library's `FunctionClass1` stands for the parent `A => B`, which is Scala's `Function1`.
    pub fn class_name(&self, class: ClassId) -> String {
        let name = self.classes[class].name.text.trim_end_matches('$');
        match name.strip_prefix("FunctionClass") {
            Some(arity) if arity.parse::<u8>().is_ok() => format!("Function{arity}"),
            _ => name.into(),
        }
    }

    /// The name by which the source reads this value, if it does.
    pub(crate) fn written_name(&self, value: &Expr) -> Option<Symbol> {
        let name = match value.kind {
            ExprKind::Var(var) => self.vars[var].name.text,
            ExprKind::Select { member, ref args, .. } if args.values.is_empty() => self.members[member].name.text,
            _ => return None,
        };
        if name.contains('$') { None } else { Some(name) }
    }

    pub(crate) fn is_this_of(&self, expr: &Expr, class: ClassId) -> bool {
        matches!(expr.kind, ExprKind::Var(var) if var == self.classes[class].this)
    }

    pub(crate) fn note_receiver(&mut self, receiver: &Expr, member: MemberId) {
        if self.members[member].own && !self.is_this_of(receiver, self.members[member].owner) {
            self.members[member].own = false;
        }
    }

    pub(crate) fn select_member(&mut self, receiver: Expr, member: MemberId, args: Args, ty: Type, span: Span) -> Expr {
        self.note_receiver(&receiver, member);
        Expr::new(ExprKind::Select { receiver: Box::new(receiver), member, after: None, args }, ty, span)
    }
}
