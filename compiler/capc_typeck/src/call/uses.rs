//! The tree for a use of a term.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::symbols::{Source, Target, Term, TermId};
use crate::tree::{Args, DefKind, Expr, ExprKind, MemberKind, Stmt};
use crate::types::{ClassId, Shape, Type, VarId};
use capc_span::Span;
use capc_syntax::ast::{self, Ident};

impl Checker<'_> {
    /// The value of a term without parameters.
    pub fn read(&mut self, term: TermId, mut receiver: Option<Expr>, span: Span) -> Expr {
        let prefix = self.unneeded_prefix(term, &mut receiver);
        self.read_on(term, receiver, span).after(prefix)
    }

    /// Takes a receiver that the term does not need. In `open().Shelf`, the call must still run.
    pub(super) fn unneeded_prefix(&self, term: TermId, receiver: &mut Option<Expr>) -> Vec<Stmt> {
        if self.needs_receiver(term) {
            return Vec::new();
        }
        receiver.take().filter(|prefix| !self.is_inert(prefix)).map(Stmt::Expr).into_iter().collect()
    }

    /// Whether Scala would not evaluate it as a prefix. It does not initialise an object to reach one inside.
    fn is_inert(&self, prefix: &Expr) -> bool {
        match &prefix.kind {
            ExprKind::Var(var) => {
                self.symbols.term_of_def(*var).is_none_or(|term| self.symbols[term].object_class().is_some())
            }
            ExprKind::Select { receiver, member, .. } => {
                !matches!(self.program.members[*member].kind, MemberKind::Method | MemberKind::Lazy)
                    && self.is_inert(receiver)
            }
            kind => matches!(kind, ExprKind::Error),
        }
    }

    fn read_on(&mut self, term: TermId, receiver: Option<Expr>, span: Span) -> Expr {
        let object = self.symbols[term].object_class();
        if let Some((frame, _)) = object.and_then(|object| self.class_frame(|_, class| class == object)) {
            return self.this_of(frame, span);
        }
        let mut ty = self.result_type(term, span);
        if let (Some(receiver), Some(owner), true) = (&receiver, self.symbols[term].owner, self.needs_receiver(term)) {
            let substitution = self.seen_from(&receiver.ty, owner);
            ty = self.solver.substitute(&ty, &substitution);
        }
        if let Shape::Wildcard = ty.shape {
            ty = Type::ANY;
        }
        let ty = self.widen_enum_case(ty, object);
        let value = self.emit(term, receiver, Args::default(), ty, span);
        force_by_name(value)
    }

    /// The receiver once more, if the method's result is `this.type` and the receiver is of a subclass of its class.
    pub(super) fn returned_receiver(
        &mut self,
        method: TermId,
        receiver: &mut Expr,
        prelude: &mut Vec<Stmt>,
    ) -> Option<Expr> {
        let Term { source: Source::Method { result: Some(result), .. }, owner, span, .. } = self.symbols[method] else {
            return None;
        };
        let is_this_type =
            matches!(&result.kind, ast::TypeKind::Singleton(path) if path.len() == 1 && path[0].name == "this");
        if !is_this_type
            || !self.sources.is_user_code(span)
            || self.solver.class_of(&receiver.ty) == owner && !matches!(receiver.ty.shape, Shape::Param(_))
        {
            return None;
        }
        let mut first = Vec::new();
        self.stabilise(receiver, &mut first);
        prelude.splice(..0, first);
        Some(receiver.clone())
    }

    pub fn read_variable(&self, var: VarId, ty: Type, span: Span) -> Expr {
        force_by_name(Expr::var(var, ty, span))
    }

    pub fn widen_enum_case(&mut self, ty: Type, case: Option<ClassId>) -> Type {
        let Some(enumeration) = case.and_then(|case| self.symbols[case].enumeration) else { return ty };
        let has_other_parents =
            case.is_some_and(|case| self.symbols[case].template.is_some_and(|template| template.parents.len() > 1));
        match self.args_as(&ty, enumeration) {
            Some(args) if !has_other_parents => Type::new(Shape::Class(enumeration, args)),
            _ => ty,
        }
    }

    /// The tree for a use of `term` with all its arguments.
    pub fn emit(&mut self, term: TermId, receiver: Option<Expr>, mut args: Args, ty: Type, span: Span) -> Expr {
        let kind = match (self.symbols[term].target, receiver) {
            (Target::Def(var, DefKind::Plain), _) => ExprKind::Call(var, args),
            (Target::Variable(var) | Target::Def(var, _), _) => ExprKind::Var(var),
            (Target::Member(member), Some(receiver)) => {
                return self.program.select_member(receiver, member, args, ty, span);
            }
            (Target::ClassParam(class, index), Some(receiver)) if self.program.is_this_of(&receiver, class) => {
                self.class_param(class, index).var.map_or(ExprKind::Error, ExprKind::Var)
            }
            (Target::ClassParam(class, _), Some(receiver)) => {
                // An inner class uses the parameter, so it needs a field after all.
                let member = self.program.new_member(
                    class,
                    Ident { name: self.symbols[term].name, span: self.symbols[term].span },
                    MemberKind::Param,
                );
                self.symbols.make_member(term, class, member);
                return self.program.select_member(receiver, member, args, ty, span);
            }
            (Target::Primitive(prim), _) => {
                args.types.drain(..args.types.len().saturating_sub(usize::from(prim.is_generic())));
                ExprKind::Prim(prim, args)
            }
            (Target::Constructor(class), outer) => {
                args.values.splice(..0, outer.filter(|_| self.symbols[class].outer.is_some()));
                ExprKind::New(class, args)
            }
            _ => ExprKind::Error,
        };
        Expr::new(kind, ty, span)
    }
}

fn force_by_name(value: Expr) -> Expr {
    match value.ty.by_name_result().cloned() {
        Some(result) => {
            let span = value.span;
            Expr::new(ExprKind::Apply(Box::new(value), Args::default()), result, span)
        }
        None => value,
    }
}
