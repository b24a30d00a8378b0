//! The types in a class's header: its bounds, its parents' type arguments and its self type.

use crate::checker::Checker;
use crate::infer::{Solving, Substitution, Subtyping};
use crate::mentions::Mentions;
use crate::names::{ScopeId, TypeName};
use crate::symbols::{ClassInfo, Progress, param_types};
use crate::tree::Annotation;
use crate::types::{ClassId, Shape, Type, TypeParam, Variance};
use capc_core::Builtin;
use capc_span::{Diagnostic, Symbol, codes};
use capc_syntax::ast;
use std::rc::Rc;

impl<'a> Checker<'a> {
    pub fn type_params(&mut self, class: ClassId) -> Vec<TypeParam> {
        self.complete_bounds(class);
        self.program.classes[class].type_params.clone()
    }

    pub fn complete_bounds(&mut self, class: ClassId) {
        if std::mem::replace(&mut self.symbols[class].has_bounds, true) {
            return;
        }
        let ClassInfo { header, header_scope, outer, .. } = self.symbols[class];
        let mut params = self.program.classes[class].type_params.clone();
        let originals = outer.map(|outer| self.type_params(outer.class)).unwrap_or_default();
        let substitution = Substitution::new(&originals, &param_types(&params));
        for (copy, original) in params.iter_mut().zip(&originals) {
            copy.lower = self.solver.substitute(&original.lower, &substitution);
            copy.upper = self.solver.substitute(&original.upper, &substitution);
            self.solver.set_bounds(copy.var, (copy.lower.clone(), copy.upper.clone()));
        }
        self.isolated(header_scope, |this| this.resolve_bounds(&mut params[originals.len()..], header.type_params));
        self.program.classes[class].type_params = params;
    }

    pub fn complete_parents(&mut self, class: ClassId) {
        if self.symbols[class].parent_types != Progress::Waiting {
            return;
        }
        self.complete_ancestry(class);
        self.complete_bounds(class);
        if self.symbols[class].parent_types != Progress::Waiting || self.symbols[class].ancestry != Progress::Done {
            return;
        }
        self.symbols[class].parent_types = Progress::Running;
        self.isolated(self.symbols[class].header_scope, |this| {
            for (parent, syntax) in this.symbols[class].parents.clone() {
                let ty = match syntax {
                    Some(syntax) => this.written_parent(class, parent, syntax),
                    None if this.symbols[class].enumeration == Some(parent) => {
                        Annotation::generated(this.enum_parent(class, parent))
                    }
                    None => this.implied_parent(class, parent),
                };
                this.inherit(class, ty);
            }
            this.resolve_self_type(class);
        });
        self.symbols[class].parent_types = Progress::Done;
    }

    fn written_parent(&mut self, class: ClassId, parent: ClassId, syntax: &'a ast::Parent) -> Annotation {
        if !self.omits_type_args(&syntax.ty) {
            let scope = self.scope_of_parent(class, &syntax.ty);
            let ty = self.in_scope(scope, |this| this.annotation(&syntax.ty));
            let parent_type = match ty.ty.shape {
                Shape::Function(function) => Type::class(
                    parent,
                    function.params.iter().map(|(_, param)| param).chain([&function.result]).cloned(),
                ),
                shape => Type::new(shape),
            };
            return Annotation { ty: parent_type, ..ty };
        }
        let expected = self.symbols[class].expected.clone();
        let mark = self.solver.mark();
        let call = self.parent_call(class, parent, None, Some(syntax), expected.as_ref());
        self.settle(mark);
        let ty = Annotation::inferred(self.solver.resolve(&call.ty));
        self.symbols[class].parent_calls.push((parent, call));
        ty
    }

    /// A parent that is not written has the type arguments of the expected type.
    fn implied_parent(&mut self, class: ClassId, parent: ClassId) -> Annotation {
        let expected = self.symbols[class].expected.as_ref().map(|expected| self.solver.guide(expected));
        let args = expected.and_then(|expected| {
            self.solve_all(&expected);
            self.args_as(&self.solver.resolve(&expected), parent)
        });
        Annotation::inferred(Type::new(Shape::Class(parent, args.unwrap_or_default())))
    }

    /// A parent's capture sets may name the class's parameters. Their types are resolved first only if it does, since
    /// they may need the parents.
    fn scope_of_parent(&mut self, class: ClassId, parent: &ast::Type) -> ScopeId {
        let ClassInfo { header, constructor, .. } = self.symbols[class];
        let named = Mentions::in_type(parent).in_sets;
        let mut params = header.clauses.iter().flat_map(|clause| &clause.params).filter_map(|param| param.name);
        if params.any(|param| named.contains(&param.name)) {
            self.signature(constructor).scope
        } else {
            self.scopes.current()
        }
    }

    /// Whether this is a generic class's bare name.
    pub fn omits_type_args(&mut self, ty: &ast::Type) -> bool {
        let ast::TypeKind::Named { path, args } = &ty.kind else { return false };
        args.is_empty()
            && matches!(self.type_name(path).map(|named| named.name), Some(TypeName::Class(class))
                if !self.symbols[class].header.type_params.is_empty())
    }

    /// The parent of an enum case that names none.
    fn enum_parent(&mut self, case: ClassId, enumeration: ClassId) -> Type {
        let own = param_types(&self.program.classes[case].type_params);
        let params = self.type_params(enumeration);
        if own.len() == params.len() {
            self.hold_to_bounds(enumeration, own.as_slice().into(), self.program.classes[case].name.span);
            return Type::class(enumeration, own);
        }
        let copied = params.len() - self.symbols[enumeration].header.type_params.len();
        let args = params.iter().enumerate().map(|(index, param)| match param.variance {
            _ if index < copied => own[index].clone(),
            Variance::Covariant => param.lower.clone(),
            Variance::Contravariant => param.upper.clone(),
            Variance::Invariant => {
                let name = self.program.class_name(enumeration);
                let message = format!("the type arguments of `{name}` cannot be inferred for this case");
                let error = Diagnostic::error(codes::NEEDS_TYPE, self.program.classes[case].name.span, message);
                self.reports
                    .add(error.help(format!("add `extends {name}[…]`, or make the type parameter covariant with `+`")));
                Type::ERROR
            }
        });
        Type::class(enumeration, args)
    }

    /// Adds a parent's type. Of two instantiations of an ancestor, which only the library may have, the more
    /// specific one wins.
    pub fn inherit(&mut self, class: ClassId, parent: Annotation) {
        let Some(parent_class) = self.solver.class_of(&parent.ty) else { return };
        for ancestor in self.lineage(parent_class) {
            let Some(args) = self.args_as(&parent.ty, ancestor) else { continue };
            let span = parent.written.filter(|span| !span.is_none()).unwrap_or(self.program.classes[class].name.span);
            let args: Rc<[Type]> = args.iter().map(|arg| self.limit_size(arg.clone(), span)).collect();
            if let Some(known) = self.symbols[class].bases.get(&ancestor).filter(|known| !known.is_empty()) {
                let (old, new) =
                    (Type::new(Shape::Class(ancestor, known.clone())), Type::new(Shape::Class(ancestor, args.clone())));

                if self.conforms(&old, &new) && (self.scopes.in_library() || self.conforms(&new, &old)) {
                    continue;
                }
                if !(self.scopes.in_library() && self.conforms(&new, &old)) {
                    let message = format!(
                        "this class would extend both `{}` and `{}`",
                        self.show(&old, span),
                        self.show(&new, span)
                    );
                    self.reports.add(
                        Diagnostic::error(codes::PARENT, span, message)
                            .note("a class has one instantiation of each ancestor"),
                    );
                    continue;
                }
            }
            self.symbols[class].bases.insert(ancestor, args);
        }
        self.program.classes[class].parents.push(parent);
    }

    fn resolve_self_type(&mut self, class: ClassId) {
        let Some(self_type) = self.symbols[class].template.and_then(|template| template.self_type.as_ref()) else {
            return;
        };

        let (mut captures, mut states_captures) = (Vec::new(), false);
        for written in &self_type.types {
            let ty = self.in_scope(self.symbols[class].body_scope, |this| this.written_type(written));
            captures.extend(ty.captures.iter().flat_map(|set| set.iter().copied()));
            states_captures |= ty.captures.is_some()
                || self.solver.class_of(&ty) == Some(class) && !matches!(ty.shape, Shape::Param(_));
            let problem = match ty.shape {
                Shape::Error => continue,
                Shape::Param(_) if self.symbols.self_value(class).is_some() => continue,
                Shape::Class(other, _) if self.derives(class, other) => continue,
                Shape::Class(other, _) => match self.program.classes[other].builtin {
                    Some(Builtin::AnyRef | Builtin::Matchable) => continue,
                    Some(_) => "a self type cannot require a built-in class",
                    None if !self.program.is_trait(class) && !self.program.is_trait(other) => {
                        "a class's self type can require only traits"
                    }
                    None => {
                        self.program.classes[class].required.push(Type::new(ty.shape));
                        continue;
                    }
                },
                _ => "a self type can require only classes and traits",
            };
            self.reports.error(codes::PARENT, written.span, problem);
        }
        // `self: Other =>` asks for members, and says nothing about captures.
        self.program.classes[class].self_captures = states_captures.then_some((captures, self_type.span));
    }

    /// The class frame whose `self =>` has this name.
    pub fn self_alias_frame(&mut self, name: Symbol) -> Option<ScopeId> {
        let found = self.class_frame(|this, class| {
            let alias = this.symbols[class].template.and_then(|template| template.self_type.as_ref()?.name);
            alias.is_some_and(|alias| alias.name == name)
        });
        found.map(|(frame, _)| frame)
    }
}
