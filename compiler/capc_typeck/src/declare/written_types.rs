//! From types as written to types.

use super::Annotated;
use crate::checker::Checker;
use crate::infer::{Substitution, Subtyping};
use crate::names::{FrameKind, Namespace, Prefix, TypeName};
use crate::symbols::{Alias, AliasId, Progress};
use crate::tree::{Annotation, ExprKind, WrittenBound};
use crate::types::{CaptureRef, ClassId, FunctionStyle, FunctionType, Shape, TyVarId, Type, TypeParam, Variance};
use capc_core::Name;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TypePlace {
    /// Here a type argument may be `?`.
    Pattern,
    /// The type of a def's parameter, where a `?` is a type parameter of the def.
    Parameter,
    Elsewhere,
}

/// A type's name, with the type of the instance that it is a member of.
pub struct NamedType {
    pub name: TypeName,
    pub receiver: Option<Type>,
}

/// Written type arguments, which can be held to their bounds only once all parents are known.
pub enum DeferredBounds {
    Class(ClassId, Rc<[Type]>, Span),
    Alias(Vec<TypeParam>, Vec<Type>, Substitution, Span),
}

impl<'a> Checker<'a> {
    pub fn annotation(&mut self, ty: &'a ast::Type) -> Annotation {
        Annotation::written(self.written_type(ty), ty.span)
    }

    pub fn written_type(&mut self, ty: &'a ast::Type) -> Type {
        self.written_type_in(ty, TypePlace::Elsewhere)
    }

    pub fn written_type_in(&mut self, ty: &'a ast::Type, place: TypePlace) -> Type {
        match &ty.kind {
            ast::TypeKind::Named { path, args } => match self.type_name(path) {
                Some(named) => self.applied_type(&named, args, place, ty.span),
                None => Type::ERROR,
            },
            ast::TypeKind::Singleton(path) => self.singleton_type(path, ty.span),
            ast::TypeKind::Tuple(elements) => self.tuple_type(elements, place, ty.span),
            ast::TypeKind::NamedTuple { names, elements } => {
                let tuple = self.tuple_type(elements, place, ty.span);
                self.named_tuple(names, tuple)
            }
            ast::TypeKind::Union(parts) => self.union_type(parts, place),
            ast::TypeKind::Intersection(parts) => self.intersection_type(parts, place),
            ast::TypeKind::Literal(literal) => self.literal_type(crate::expr::literal_value(literal)),
            ast::TypeKind::Function(function) => {
                let function = self.function_type(function);
                self.limit_size(function, ty.span)
            }
            ast::TypeKind::Polymorphic { params, result, impure } => self.in_new_scope(|this| {
                let type_params = this.declare_type_params(params);
                let result = this.written_type(result);
                let ty = polymorphic_type(type_params, result);
                if *impure { ty.capturing_root() } else { ty }
            }),
            ast::TypeKind::Capturing { set, ty } => {
                let mut captures = self.capture_set(set);
                let ty = self.written_type_in(ty, place);
                if ty.boxed {
                    captures.extend(ty.captures.iter().flat_map(|inner| inner.iter()));
                }
                Type { captures: Some(captures.into()), ..ty }
            }
            ast::TypeKind::ByName { set, result } => {
                let captures = Some(self.capture_set(set).into());
                Type { captures, ..Type::function(FunctionStyle::ByName, [], self.written_type(result)) }
            }
            ast::TypeKind::Repeated(element) => {
                let element = self.written_type(element);
                self.library_class_type("Seq", [element])
            }
            ast::TypeKind::Throws { result, exceptions } => {
                let capabilities: Vec<_> =
                    exceptions.iter().map(|exception| self.thrown_capability(exception)).collect();
                Type::function(FunctionStyle::Context, capabilities, self.written_type(result)).capturing_root()
            }
            ast::TypeKind::Set(_) => self.set_as_type(ty.span),
            ast::TypeKind::Wildcard { .. } => self.misplaced_wildcard(ty.span),
            ast::TypeKind::Annotated { ty, annotation } => {
                self.check_annotations(std::slice::from_ref(annotation), Annotated::Other, self.scopes.current());
                self.written_type_in(ty, place)
            }
            ast::TypeKind::Error => Type::ERROR,
        }
    }

    fn tuple_type(&mut self, elements: &'a [ast::Type], place: TypePlace, span: Span) -> Type {
        let Some(class) = self.tuple_class(elements.len(), span) else { return Type::ERROR };
        self.applied_type(&NamedType { name: TypeName::Class(class), receiver: None }, elements, place, span)
    }

    pub fn thrown_capability(&mut self, exception: &'a ast::Type) -> Type {
        let ty = self.written_type(exception);
        let ty = self.require_catchable(ty, exception.span);
        self.library.can_throw(ty)
    }

    fn misplaced_wildcard(&mut self, span: Span) -> Type {
        let error = Diagnostic::error(codes::WILDCARD_TYPE, span, "a wildcard type is not supported here");
        let error = error.note("`?` can stand in a pattern, directly in the type of a def's parameter, or for a covariant or contravariant parameter");
        self.reports.add(error.help("name the type, with a type parameter if it varies"));
        Type::ERROR
    }

    fn function_type(&mut self, function: &'a ast::FunctionType) -> Type {
        let build = |this: &mut Self| {
            let params = function.params.iter().map(|param| {
                let ty = this.written_type(&param.ty);
                (param.name.map(|name| this.bind(name, ty.clone())), ty)
            });
            let params = params.collect();
            let style = if function.contextual { FunctionStyle::Context } else { FunctionStyle::Plain };
            let result = this.written_type(&function.result);
            Type::new(Shape::Function(Rc::new(FunctionType { style, type_params: Vec::new(), params, result })))
        };
        let is_dependent = function.params.iter().any(|param| param.name.is_some());
        let ty = if is_dependent { self.in_new_scope(build) } else { build(self) };
        if function.impure { ty.capturing_root() } else { ty }
    }

    /// `x.type` is taken as the type of `x`, with `x` as its capture set.
    fn singleton_type(&mut self, path: &[Ident], span: Span) -> Type {
        let value = match self.resolve_prefix(path) {
            None => return Type::ERROR,
            Some(Prefix::Value(value)) => value,
            Some(Prefix::Package(_)) => {
                self.reports.error(codes::PACKAGE_TYPE, span, "a package is no value, so it has no `.type`");
                return Type::ERROR;
            }
        };
        let ty = self.precise_type(&value);
        let is_this = path[path.len() - 1].name == "this";
        match value.kind {
            ExprKind::Var(var) if is_this || ty.captures.is_some() => {
                Type { captures: Some([CaptureRef::Var(var)].into()), ..ty }
            }
            _ => ty,
        }
    }

    /// Gives `None` after an error.
    pub fn type_name(&mut self, path: &[Ident]) -> Option<NamedType> {
        let (&last, prefix) = path.split_last()?;
        let named =
            if prefix.is_empty() { self.simple_type_name(last) } else { self.qualified_type_name(prefix, last) }?;
        let definition = self.type_name_span(named.name);
        self.note_use(last, definition);
        match named.name {
            TypeName::Class(class) if !self.check_visible(last, definition, self.symbols[class].visible_from) => None,
            _ => Some(named),
        }
    }

    fn simple_type_name(&mut self, name: Ident) -> Option<NamedType> {
        self.complete_names(name, Namespace::Types);
        let Some((found, frame)) = self.lookup_type(name.name) else {
            self.unknown_type(name);
            return None;
        };
        self.check_unambiguous(name, frame, Namespace::Types);
        let receiver = match (self.import_prefix(frame), &self.scopes[frame].kind) {
            (Some(Prefix::Value(value)), _) => Some(value.ty.clone()),
            (_, FrameKind::Class { .. }) => Some(self.this_type_of(frame)),
            _ => None,
        };
        Some(NamedType { name: found, receiver })
    }

    fn qualified_type_name(&mut self, path: &[Ident], name: Ident) -> Option<NamedType> {
        let prefix = self.resolve_prefix(path)?;
        // The library's names for the parents that mutable and immutable collections share.
        let is_general = path[path.len() - 1].name == "collection" && matches!(name.name.as_str(), "Map" | "Set");
        if let Some(class) = self.library_class(&format!("Any{}", name.name)).filter(|_| is_general) {
            return Some(NamedType { name: TypeName::Class(class), receiver: None });
        }
        self.complete_in_prefix(&prefix, name);
        let Some(found) = self.type_of_prefix(&prefix, name.name) else {
            self.unknown_in_prefix(&prefix, name);
            return None;
        };
        let Prefix::Value(value) = prefix else { return Some(NamedType { name: found, receiver: None }) };
        Some(NamedType { name: found, receiver: Some(value.ty.clone()) })
    }

    /// The type arguments that an inner class takes from the instance around it.
    pub fn outer_type_args(&mut self, class: ClassId, receiver: Option<&Type>) -> Vec<Type> {
        let Some(outer) = self.symbols[class].outer else { return Vec::new() };
        let count = self.program.classes[outer.class].type_params.len();
        if count == 0 {
            return Vec::new();
        }
        // An enum and its companion copy the same parameters, and the enum's body sees the companion's cases.
        let args = receiver.and_then(|ty| {
            self.args_as(ty, outer.class).or_else(|| self.args_as(ty, self.symbols[outer.class].companion?))
        });
        args.map_or_else(|| vec![Type::ERROR; count], |args| args.iter().take(count).cloned().collect())
    }

    pub fn applied_type(&mut self, named: &NamedType, args: &'a [ast::Type], place: TypePlace, span: Span) -> Type {
        let arity = match named.name {
            TypeName::Class(class) => self.symbols[class].header.type_params.len(),
            TypeName::Alias(alias) => self.symbols[alias].type_params.len(),
            _ => 0,
        };
        if args.len() != arity {
            self.reports.wrong_type_argument_count(&self.type_name_text(named.name), arity, args.len(), span);
            return Type::ERROR;
        }
        match named.name {
            TypeName::Any => Type::ANY,
            TypeName::Nothing => Type::NOTHING,
            TypeName::Param(var) if self.solver.is_set_param(var) => self.set_as_type(span),
            TypeName::Param(var) => Type::param(var),
            TypeName::Class(class) => {
                let mut all = self.outer_type_args(class, named.receiver.as_ref());
                let params = self.symbols[class].header.type_params;
                all.extend(params.iter().zip(args).map(|(param, arg)| self.type_argument(param, arg, place)));
                if place == TypePlace::Parameter && params.iter().any(|param| param.upper.is_some()) {
                    self.bound_wildcards(class, &all);
                }
                let mut ty = self.class_type(class, all);
                // A test cannot see what an object captures, so in a pattern the sets imply nothing.
                if place == TypePlace::Pattern && !self.program.classes[class].is_capability {
                    ty.captures = None;
                }
                if let Shape::Class(_, args) = &ty.shape {
                    self.hold_to_bounds(class, args.clone(), span);
                }
                self.limit_size(ty, span)
            }
            TypeName::Alias(alias) => {
                let (params, body) = self.expansion(alias);
                let mut substitution = match (self.symbols[alias].owner, &named.receiver) {
                    (Some(owner), Some(receiver)) => self.seen_from(receiver, owner),
                    _ => Substitution::default(),
                };
                let args: Vec<_> =
                    params.iter().zip(args).map(|(param, arg)| self.argument_for(param.var, arg)).collect();
                substitution.extend(params.iter().map(|param| param.var), args.iter().cloned());
                if self.symbols[alias].type_params.iter().any(|param| param.lower.is_some() || param.upper.is_some())
                    && self.is_checked_fully(span)
                {
                    self.demand.deferred_bounds.push(DeferredBounds::Alias(params, args, substitution.clone(), span));
                }
                let ty = self.solver.substitute(&body, &substitution);
                self.limit_size(ty, span)
            }
        }
    }

    /// What the class's bare name means.
    pub fn class_type(&mut self, class: ClassId, args: Vec<Type>) -> Type {
        if self.demand.open_ancestries == 0 {
            self.complete_ancestry(class);
        }
        let held: Vec<CaptureRef> = args.iter().flat_map(|arg| self.solver.held_by_argument(arg)).collect();
        let ty = Type::class(class, args);
        if self.program.classes[class].is_capability {
            return ty.capturing_root();
        }
        // An instance may use its capture-set arguments.
        if held.is_empty() { ty } else { Type { captures: Some(held.into()), ..ty } }
    }

    /// Checks the arguments later, when all parents are known.
    pub fn hold_to_bounds(&mut self, class: ClassId, args: Rc<[Type]>, span: Span) {
        let params = self.symbols[class].header.type_params;
        if params.iter().any(|param| param.lower.is_some() || param.upper.is_some()) && self.is_checked_fully(span) {
            self.demand.deferred_bounds.push(DeferredBounds::Class(class, args, span));
        }
    }

    /// The `t` of the pattern `xs: List[t]`: a name in lower case that means nothing so far.
    pub fn type_variable(&mut self, arg: &ast::Type) -> Option<Ident> {
        let ast::TypeKind::Named { path, args } = &arg.kind else { return None };
        let (&[name], []) = (&path[..], &args[..]) else { return None };
        (name.name.starts_with(char::is_lowercase) && self.lookup_type(name.name).is_none()).then_some(name)
    }

    fn type_argument(&mut self, param: &ast::TypeParam, arg: &'a ast::Type, place: TypePlace) -> Type {
        if place == TypePlace::Pattern && self.type_variable(arg).is_some() {
            return Type::new(Shape::Wildcard);
        }

        let ast::TypeKind::Wildcard { lower, upper } = &arg.kind else {
            return if param.is_set() { self.set_argument(arg) } else { self.written_type(arg) };
        };
        match param.variance {
            _ if place == TypePlace::Pattern => Type::new(Shape::Wildcard),
            ast::Variance::Covariant if upper.is_some() || param.upper.is_none() => {
                upper.as_ref().map_or(Type::ANY, |upper| self.written_type(upper))
            }
            ast::Variance::Contravariant => lower.as_ref().map_or(Type::NOTHING, |lower| self.written_type(lower)),
            _ if place == TypePlace::Parameter && param.is_set() && lower.is_none() && upper.is_none() => {
                self.unnamed_set_param(arg.span)
            }
            _ if place == TypePlace::Parameter && (param.upper.is_none() || !param.is_set()) => {
                let var = self.solver.declare_param(Name { text: "?".into(), span: arg.span });
                let lower = lower.as_ref().map_or(Type::NOTHING, |lower| self.written_type(lower));
                let upper = upper.as_ref().map_or(Type::ANY, |upper| self.written_type(upper));
                self.solver.set_bounds(var, (lower.clone(), upper.clone()));
                self.demand.wildcard_params.push(TypeParam {
                    lower,
                    upper,
                    ..TypeParam::unbounded(var, Variance::Invariant)
                });
                Type::param(var)
            }
            _ => self.misplaced_wildcard(arg.span),
        }
    }

    /// A bare `?` has the upper bound of the parameter that it stands for.
    fn bound_wildcards(&mut self, class: ClassId, args: &[Type]) {
        let is_bare = |it: &TypeParam, arg: &Type| matches!((&arg.shape, &it.upper.shape), (Shape::Param(var), Shape::Any) if *var == it.var);
        for (index, arg) in args.iter().enumerate() {
            let Some(at) = self.demand.wildcard_params.iter().position(|it| is_bare(it, arg)) else { continue };
            let params = self.type_params(class);
            let upper = self.solver.substitute(&params[index].upper, &Substitution::new(&params, args));
            let wildcard = &mut self.demand.wildcard_params[at];
            wildcard.upper = upper.clone();
            self.solver.set_bounds(wildcard.var, (wildcard.lower.clone(), upper));
        }
    }

    /// The `?` of a parameter `bus: Bus[?]` is a capture-set parameter of the def.
    fn unnamed_set_param(&mut self, span: Span) -> Type {
        let var = self.solver.declare_param(Name { text: "?".into(), span });
        self.solver.set_bounds(var, (Type::SET, Type::SET));
        let set_of = |capture| Type { captures: Some([capture].into()), ..Type::SET };
        let (lower, upper) = (Type::SET, set_of(CaptureRef::Root));
        self.demand.wildcard_params.push(TypeParam { lower, upper, ..TypeParam::unbounded(var, Variance::Invariant) });
        set_of(CaptureRef::Param(var))
    }

    pub fn expansion(&mut self, alias: AliasId) -> (Vec<TypeParam>, Type) {
        let Alias { name, type_params, ty, scope, progress, .. } = self.symbols[alias];
        match progress {
            Progress::Done => {}
            Progress::Running => {
                let error =
                    Diagnostic::error(codes::CYCLE, name.span, format!("the alias `{}` refers to itself", name.name));
                self.reports.add(error.help("a recursive type must be a class or an enum"));
            }
            Progress::Waiting => {
                self.symbols[alias].progress = Progress::Running;
                let scope = self.scopes.new_local_frame(scope);
                self.symbols[alias].expansion = self.in_scope(scope, |this| {
                    let (params, underlying) = (this.declare_type_params(type_params), this.written_type(ty));
                    let ty = if this.symbols[alias].is_opaque {
                        this.opaque_type(alias, &params, underlying)
                    } else {
                        underlying
                    };
                    (params, ty)
                });
                self.symbols[alias].progress = Progress::Done;
            }
        }
        self.symbols[alias].expansion.clone()
    }

    pub fn check_bounds(&mut self, params: &[TypeParam], args: &[Type], substitution: &Substitution, span: Span) {
        if let Some(index) = self.violated_bound(params, args, substitution) {
            let param = &params[index];
            let (lower, upper) = (
                self.solver.substitute(&param.lower, substitution),
                self.solver.substitute(&param.upper, substitution),
            );
            let (relation, bound) =
                if self.could_conform(&args[index], &upper) { ("supertype", lower) } else { ("subtype", upper) };
            let (name, arg) = (self.solver.param_name(param.var).text, self.show(&args[index], span));
            let message = format!("`{name}` must be a {relation} of `{}`, and `{arg}` is not", self.show(&bound, span));
            self.reports.error(codes::TYPE_ARGUMENTS, span, message);
        }
    }

    pub fn check_deferred_bounds(&mut self) {
        while let Some(deferred) = self.demand.deferred_bounds.pop() {
            let (params, args, substitution, span) = match deferred {
                DeferredBounds::Class(class, args, span) => {
                    let params = self.type_params(class);
                    let substitution = Substitution::new(&params, &args);
                    (params, args.to_vec(), substitution, span)
                }
                DeferredBounds::Alias(params, args, substitution, span) => (params, args, substitution, span),
            };
            self.check_bounds(&params, &args, &substitution, span);
            for (param, arg) in params.iter().zip(args).filter(|(_, arg)| !matches!(arg.shape, Shape::Wildcard)) {
                let (lower, upper) = (
                    self.solver.substitute(&param.lower, &substitution),
                    self.solver.substitute(&param.upper, &substitution),
                );
                self.leave_sets_to_compare(param.var, [lower, arg.clone()], span);
                self.leave_sets_to_compare(param.var, [arg, upper], span);
            }
        }
    }

    fn leave_sets_to_compare(&mut self, param: TyVarId, mut types: [Type; 2], span: Span) {
        fn has_set(ty: &Type) -> bool {
            ty.captures.is_some() || ty.any_part(has_set)
        }
        if types.iter().any(has_set) {
            types.iter_mut().for_each(|ty| self.solver.erase(ty));
            let ([lower, upper], param) = (types, self.solver.param_name(param).text);
            self.program.written_bounds.push(WrittenBound { param, lower, upper, span });
        }
    }
}

/// Joins `[T] ->` with the function type after it. Before any other type, it makes a function without parameters.
pub fn polymorphic_type(type_params: Vec<TypeParam>, result: Type) -> Type {
    let (function, captures) = match result.shape {
        Shape::Function(function) if function.type_params.is_empty() && !result.boxed => {
            (FunctionType { type_params, ..Rc::unwrap_or_clone(function) }, result.captures)
        }
        _ => (FunctionType { style: FunctionStyle::ByName, type_params, params: Vec::new(), result }, None),
    };
    Type { captures, ..Type::new(Shape::Function(Rc::new(function))) }
}
