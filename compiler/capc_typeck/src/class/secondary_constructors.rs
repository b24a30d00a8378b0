//! Secondary constructors. Core's classes have one constructor, so each other one is a def beside its class:
//!
//! ```text
//! class Point(x: Int, y: Int):              def Point$(n: Int) =
//!   def this(n: Int) =                        val self = new Point(n, n)
//!     this(n, n)                              self.announce()
//!     announce()                              self
//! ```
//!
//! A subclass cannot call that def, which makes an object of its own. So the constructor's text is checked once more
//! in the subclass's initialiser, with its parameters bound to the subclass's arguments.

use crate::call::{Callable, Step};
use crate::checker::Checker;
use crate::declare::Site;
use crate::infer::{Substitution, Subtyping};
use crate::names::{FrameKind, Names, ScopeId, TypeName};
use crate::symbols::{
    Alias, Body, Header, Items, Passing, Progress, Source, Target, TermId, Terms, ident, param_types,
};
use crate::tree::{Annotation, Args, Expr, ExprKind, Stmt};
use crate::types::{ClassId, Type, TypeParam, VarId};
use capc_core::{ClassKind, Name, Prim};
use capc_span::Span;
use capc_syntax::ast::{self, Ident};

/// A call of a parent's constructor, with what its secondary constructors run before and after it.
pub(super) struct ParentCall {
    pub before: Vec<Stmt>,
    pub call: Expr,
    pub after: Vec<Stmt>,
}

impl<'a> Checker<'a> {
    /// `site` is that of the defaults of the class's own constructor.
    pub fn enter_secondary_constructors(
        &mut self,
        class: ClassId,
        def: &'a ast::ClassDef,
        site: Site,
        items: &mut Items,
    ) {
        for definition in def.template.body.iter().flatten().filter_map(ast::Stmt::definition) {
            let ast::DefinitionKind::Constructor(constructor) = &definition.kind else { continue };
            if def.kind == ast::ClassKind::Trait {
                continue;
            }
            let header = Header { type_params: &def.type_params, clauses: &constructor.clauses, ..Header::default() };
            let source = Source::Method { header, result: None, body: Body::Constructor(class, constructor) };
            let name = ident(&format!("{}$", def.name.name), constructor.this);
            let term = self.declare_constructor(name, source, site, items);
            if let Target::Def(var, _) = self.symbols[term].target {
                self.program.vars[var].name.text = def.name.name;
            }
            self.enter_defaults(term, header, site, items);
            let access = self.access_of(&definition.modifiers, Site { owner: Some(class), ..site });
            self.symbols[class].secondary_constructors.push((term, access));
        }
    }

    /// The class's constructors that can be called from here. A secondary one can call only those before it.
    pub fn constructors_of(&mut self, class: ClassId) -> Terms {
        let mut terms = Terms::from_slice(&[self.symbols[class].constructor]);
        for (term, access) in self.symbols[class].secondary_constructors.clone() {
            if self.is_accessible(access, Some(class)) {
                terms.push(term);
            }
        }
        terms
    }

    pub fn secondary_constructor_result(&mut self, class: ClassId, own_params: &[TypeParam]) -> Type {
        let outer = self.symbols[class].outer.map(|outer| self.program.classes[outer.class].type_params.clone());
        self.class_type(class, [param_types(&outer.unwrap_or_default()), param_types(own_params)].concat())
    }

    /// The `this(…)` that starts the constructor `term`.
    fn delegation(&mut self, term: TermId, class: ClassId, constructor: &'a ast::ConstructorDef, ty: &Type) -> Expr {
        let earlier = self.symbols[class]
            .secondary_constructors
            .iter()
            .map(|(other, _)| *other)
            .take_while(|&other| other != term);
        let terms = std::iter::once(self.symbols[class].constructor).chain(earlier).collect();
        let span = constructor.delegation_span;
        let outer = self.enclosing_outer(class, span);
        // A capture-set parameter is passed on as it is, and not inferred afresh.
        let argument = |this: &Self, arg: &Type| {
            if this.solver.held_by_argument(arg).is_empty() {
                Annotation::inferred(arg.clone())
            } else {
                Annotation::generated(arg.clone())
            }
        };
        let types = self.args_as(ty, class).map(|args| args.iter().map(|arg| argument(self, arg)).collect());
        let callable = Callable::new(outer, terms, Ident { name: self.program.classes[class].name.text, span });
        self.apply(
            Callable { types, is_new: true, ..callable }.into(),
            constructor.delegation.iter().map(Step::written).collect(),
            None,
            span,
        )
    }

    /// The statements after `this(…)`. They see the class's members, and before those the names of the current frame.
    fn constructor_rest(
        &mut self,
        class: ClassId,
        constructor: &'a ast::ConstructorDef,
        this: VarId,
        ty: Type,
        params: ScopeId,
    ) -> Stmt {
        let members = self.scopes.new_frame(self.scopes.current(), FrameKind::Class { class, this, ty: Box::new(ty) });
        let frame = self.scopes.new_local_frame(members);
        let Names { terms, types, .. } = self.names_mut(params);
        let (terms, types) = (terms.clone(), types.clone());
        let names = self.names_mut(frame);
        (names.terms, names.types) = (terms, types);
        self.in_scope(frame, |this| this.statement(&constructor.rest))
    }

    pub fn secondary_constructor_body(
        &mut self,
        term: TermId,
        class: ClassId,
        constructor: &'a ast::ConstructorDef,
        ty: &Type,
    ) -> Expr {
        let instance = self.delegation(term, class, constructor, ty);
        let (var, span) = (self.program.new_var(ident("this$", constructor.this)), instance.span);
        let params = self.signature(term).scope;
        let rest = self.constructor_rest(class, constructor, var, ty.clone(), params);
        if self.program.classes[class].kind != ClassKind::Concrete {
            // Only subclasses run this text. It was checked here for its mistakes.
            return self.library.prim(
                Prim::Panic,
                vec![self.library.string("an abstract class was constructed", span)],
                span,
            );
        }
        Expr::var(var, ty.clone(), span).after(vec![Stmt::inferred_val(var, instance), rest])
    }

    /// Replaces calls of secondary constructors by their text, until `call` is that of the class's own constructor.
    pub(super) fn expand_parent_call(&mut self, subclass: ClassId, mut call: Expr) -> ParentCall {
        let mut before = Vec::new();
        while let ExprKind::Block(stmts, result) = call.kind {
            before.extend(stmts);
            call = *result;
        }
        let callee = match &call.kind {
            ExprKind::Call(var, _) => self.symbols.term_of_def(*var),
            ExprKind::Select { member, .. } => self.symbols.term_of_member(*member),
            _ => None,
        };
        let Some((term, Source::Method { body: Body::Constructor(class, constructor), .. })) =
            callee.map(|term| (term, self.symbols[term].source))
        else {
            return ParentCall { before, call, after: Vec::new() };
        };
        let mut scope = self.symbols[term].scope;
        let args = match call.kind {
            ExprKind::Select { receiver, args, .. } if let Some(outer) = self.symbols[term].owner => {
                let this = self.program.new_var(ident("outer$", receiver.span));
                scope = self
                    .scopes
                    .new_frame(scope, FrameKind::Class { class: outer, this, ty: Box::new(receiver.ty.clone()) });
                before.push(Stmt::inferred_val(this, *receiver));
                args
            }
            ExprKind::Call(_, args) => args,
            _ => Args::default(),
        };
        let (signature, frame) = (self.signature(term), self.scopes.new_local_frame(scope));
        let types: Vec<_> = args.types.into_iter().map(|arg| arg.ty).collect();
        let substitution = Substitution::new(&signature.type_params, &types);
        let (delegation, rest) = self.isolated(frame, |this| {
            for (param, ty) in signature.type_params.iter().zip(types) {
                this.bind_type(this.solver.param_name(param.var), ty);
            }
            for clause in &signature.clauses {
                for (param, value) in signature.params_of(*clause).iter().zip(&args.values[clause.start..]) {
                    let ty = this.solver.substitute(&param.ty.ty, &substitution);
                    let passing = if clause.using { Passing::Given } else { Passing::Explicit };
                    let var = this.bind_as(Ident { name: param.name, span: param.span }, ty.clone(), passing);
                    before.push(Stmt::Val {
                        var,
                        ty: Annotation::inferred(ty),
                        mutable: false,
                        value: value.clone(),
                        span: value.span,
                    });
                }
            }
            let delegation = this.delegation(term, class, constructor, &call.ty);
            (
                delegation,
                this.constructor_rest(
                    class,
                    constructor,
                    this.program.classes[subclass].this,
                    this.program.this_type(subclass),
                    frame,
                ),
            )
        });
        let mut inner = self.expand_parent_call(subclass, delegation);
        before.append(&mut inner.before);
        inner.after.push(rest);
        ParentCall { before, ..inner }
    }

    /// Makes `name` another name for the type, in the current frame.
    pub fn bind_type(&mut self, name: Name, ty: Type) {
        static UNWRITTEN: ast::Type = ast::Type { kind: ast::TypeKind::Error, span: Span::NONE };
        let (name, scope) = (Ident { name: name.text, span: name.span }, self.scopes.current());
        let alias = self.symbols.add_alias(Alias {
            progress: Progress::Done,
            expansion: (Vec::new(), ty),
            ..Alias::new(name, &UNWRITTEN, scope)
        });
        self.publish_type(scope, name, TypeName::Alias(alias));
    }
}
