//! What an identifier or a selection refers to.

use crate::call::{Argument, Callable, Operand, Reference, Selection, Step, Steps};
use crate::checker::Checker;
use crate::class::is_universal_name;
use crate::infer::{Joins, Solving};
use crate::names::{Exporter, FrameKind, Namespace, Prefix, TypeName};
use crate::symbols::{Access, Flavor, Target, Term, TermId, Terms};
use crate::tree::{Annotation, Expr, MemberKind};
use crate::types::{ClassId, Shape, Type};
use capc_core::{After, ClassKind, Prim};
use capc_span::{Diagnostic, Span, Symbol, codes};
use capc_syntax::ast::{self, Ident, Modifier};
use std::rc::Rc;

impl<'a> Checker<'a> {
    /// Splits an expression into its head and the arguments that follow.
    pub fn spine(&mut self, mut expr: &'a ast::Expr) -> (Reference, Steps<'a>) {
        let mut steps = Steps::new();
        loop {
            expr = match &expr.kind {
                ast::ExprKind::Apply { function, args } => {
                    steps.push_front(Step::written(args));
                    function
                }
                ast::ExprKind::TypeApply { function, args } => {
                    steps.push_front(Step::Types(args, Span { start: function.span.end, ..expr.span }));
                    function
                }
                ast::ExprKind::Ident(name) => return (self.identifier(*name), steps),
                ast::ExprKind::Select { receiver, name } if name.name == "to" && self.names_factory(&steps) => {
                    return self.conversion_by_factory(receiver, *name, steps);
                }
                ast::ExprKind::Select { receiver, name } => return (self.selection(receiver, *name), steps),
                _ => return (Reference::Value(self.infer(expr, None)), steps),
            };
        }
    }

    /// Whether the next argument is the companion of a library collection, as in `xs.to(Vector)`.
    fn names_factory(&mut self, steps: &Steps<'a>) -> bool {
        let Some([Argument { value: Operand::Written(factory), .. }]) =
            steps.front().and_then(Step::explicit).map(|list| &list.args[..])
        else {
            return false;
        };
        let terms = match &factory.kind {
            ast::ExprKind::Ident(name) => self.lookup_term(name.name).map(|(terms, _)| terms).unwrap_or_default(),
            ast::ExprKind::Select { receiver, name }
                if matches!(receiver.kind, ast::ExprKind::Ident(_) | ast::ExprKind::Select { .. }) =>
            {
                let packages = self.library.packages.clone();
                packages
                    .into_iter()
                    .flat_map(|package| self.terms_of_prefix(&Prefix::Package(package), name.name))
                    .collect()
            }
            _ => Terms::new(),
        };
        let object = terms.iter().find_map(|&term| self.symbols[term].object_class());
        object.is_some_and(|object| {
            !self.sources.is_user_code(self.program.classes[object].span)
                && !self.accessible_members(object, "from".into()).is_empty()
        })
    }

    /// `xs.to(C)` is `C.from(xs)`.
    fn conversion_by_factory(
        &mut self,
        items: &'a ast::Expr,
        name: Ident,
        mut steps: Steps<'a>,
    ) -> (Reference, Steps<'a>) {
        let factory = self
            .sole_argument(&mut steps, name)
            .map_or(Expr::error(name.span), |factory| self.infer_operand(factory, None));
        steps.push_front(Step::operands([Operand::Written(items)], items.span));
        (self.select(factory, Ident { name: "from".into(), ..name }), steps)
    }

    pub fn identifier(&mut self, name: Ident) -> Reference {
        self.complete_names(name, Namespace::Terms);
        let found = self.lookup_term(name.name);
        let is_local = found.as_ref().is_some_and(|(_, frame)| matches!(self.scopes[*frame].kind, FrameKind::Local(_)));
        if found.is_none() || !is_local && is_universal_name(&name.name) {
            if let Some(frame) = self.self_alias_frame(name.name) {
                return Reference::Value(self.this_of(frame, name.span));
            }
            if let Some((frame, class)) = self.class_frame(|_, _| true)
                && self.is_operator(&self.program.this_type(class), name.name)
            {
                return Reference::Operator(self.this_of(frame, name.span), name);
            }
        }
        let Some((terms, frame)) = found else {
            return match name.name.as_str() {
                "summon" | "implicitly" => Reference::Summon(name),
                "_root_" => Reference::Package(self.user_root(), name),
                _ => self
                    .generated_for_case_class(name)
                    .or_else(|| self.aliased_constructor(name))
                    .unwrap_or_else(|| Reference::Value(self.unknown_name(name))),
            };
        };
        let Term { span, visible_from, .. } = self.symbols[terms[0]];
        if !self.check_visible(name, span, visible_from) {
            return Reference::Value(Expr::error(name.span));
        }
        self.check_unambiguous(name, frame, Namespace::Terms);
        let receiver = self.receiver_of_name(frame, &terms, name);
        if name.name == "apply"
            && let FrameKind::Class { class: object, .. } = self.scopes[frame].kind
            && let Some(class) = self.symbols[object].companion.filter(|&class| self.symbols[class].is_case)
        {
            let terms = terms.into_iter().chain([self.symbols[class].constructor]).collect();
            return Callable { outer: self.enclosing_outer(class, name.span), ..Callable::new(receiver, terms, name) }
                .into();
        }
        let subject = self.sibling_subject(terms[0], name.span);
        match self.reference_to(receiver, terms, name) {
            Reference::Callable(callable) if subject.is_some() => {
                Callable { subject, is_sibling: true, ..*callable }.into()
            }
            other => other,
        }
    }

    /// `B(1)` is `new B(1)` for an alias `type B = A` too.
    fn aliased_constructor(&mut self, name: Ident) -> Option<Reference> {
        let (TypeName::Alias(alias), _) = self.lookup_type(name.name)? else { return None };
        let (params, Type { shape: Shape::Class(class, args), .. }) = self.expansion(alias) else { return None };
        let entry = &self.program.classes[class];
        if !params.is_empty()
            || entry.kind != ClassKind::Concrete
            || entry.builtin.is_some()
            || self.symbols[class].flavor != Flavor::Plain
        {
            return None;
        }
        let types = Some(args.iter().cloned().map(Annotation::inferred).collect());
        Some(
            Callable {
                types,
                is_new: true,
                ..Callable::new(self.enclosing_outer(class, name.span), self.constructors_of(class), name)
            }
            .into(),
        )
    }

    /// `copy` and the members of `Product` inside a case class, and `apply` inside its companion.
    fn generated_for_case_class(&mut self, name: Ident) -> Option<Reference> {
        if matches!(
            name.name.as_str(),
            "copy" | "productArity" | "productElement" | "productElementNames" | "productIterator" | "productPrefix"
        ) {
            let (frame, _) = self.class_frame(|this, class| this.case_ancestor(class).is_some())?;
            let this = self.this_of(frame, name.span);
            return Some(self.select(this, name));
        }
        let (_, object) = self.class_frame(|this, class| {
            name.name == "apply" && this.symbols[class].companion.is_some_and(|other| this.symbols[other].is_case)
        })?;
        let class = self.symbols[object].companion?;
        Some(
            Callable::new(
                self.enclosing_outer(class, name.span),
                Terms::from_slice(&[self.symbols[class].constructor]),
                name,
            )
            .into(),
        )
    }

    fn reference_to(&mut self, receiver: Option<Expr>, terms: Terms, name: Ident) -> Reference {
        let Term { target, span, .. } = self.symbols[terms[0]];
        match target {
            Target::Package(package) => Reference::Package(package, name),
            Target::Variable(_) if terms.len() == 1 => {
                self.note_use(name, span);
                let value = self.read(terms[0], None, name.span);
                Reference::Value(self.as_in_seed(value, span))
            }
            _ => Callable::new(receiver, terms, name).into(),
        }
    }

    /// The receiver of the enclosing extension method, if `term` belongs to the same `extension`.
    fn sibling_subject(&mut self, term: TermId, span: Span) -> Option<Expr> {
        let extension = self.symbols[term].extension()?;
        let sibling = self.find_in_frames(|this, frame| match this.scopes[frame].kind {
            FrameKind::Body(body) => {
                this.symbols[body].extension().filter(|other| std::ptr::eq(*other, extension)).map(|_| body)
            }
            _ => None,
        })?;
        let signature = self.signature(sibling);
        let param = signature.params.get(signature.explicit_clauses().next()?.start)?;
        Some(self.read_variable(param.var?, param.ty.ty.clone(), span))
    }

    pub fn selection(&mut self, receiver: &'a ast::Expr, name: Ident) -> Reference {
        match &receiver.kind {
            ast::ExprKind::Super { class, parent } => self.select_super(*class, *parent, name, receiver.span),
            ast::ExprKind::Ident(_) | ast::ExprKind::Select { .. } => {
                let (reference, _) = self.spine(receiver);
                self.select_on(reference, name, receiver.span)
            }
            _ => {
                let receiver = self.infer(receiver, None);
                self.select(receiver, name)
            }
        }
    }

    /// `span` is that of what stands before the dot.
    pub fn select_on(&mut self, reference: Reference, name: Ident, span: Span) -> Reference {
        match reference {
            Reference::Package(package, root) => {
                let is_in_library = root.name == "_root_" && !self.symbols[package].terms.contains_key(&name.name);
                let package = if is_in_library { self.library.root } else { package };
                let prefix = Prefix::Package(package);
                self.complete_in_prefix(&prefix, name);
                let terms = self.terms_of_prefix(&prefix, name.name);
                if terms.is_empty() {
                    self.unknown_in_prefix(&prefix, name);
                    return Reference::Value(Expr::error(name.span));
                }
                let receiver = self.exported_receiver(prefix, terms[0], name);
                self.reference_to(receiver, terms, name)
            }
            Reference::Callable(callable)
                if name.name == "apply" && self.symbols.constructor_among(&callable.terms).is_some() =>
            {
                Callable { name, ..self.expand_apply(*callable) }.into()
            }
            Reference::Callable(callable)
                if callable.name.name != "apply"
                    && matches!(callable.terms[..], [only] if self.symbols.constructor_among(&[only]).is_some()) =>
            {
                if let Some(companion) = self.implied_companion(&callable) {
                    return self.select(companion, name);
                }
                if !name.is_missing() {
                    let message = format!(
                        "`{}` is a class without a companion object, so it has no member `{}`",
                        callable.name.name, name.name
                    );
                    self.reports.error(codes::UNKNOWN_MEMBER, name.span, message);
                }
                Reference::Value(Expr::error(name.span))
            }
            reference => {
                let receiver = self.apply(reference, Steps::new(), None, span);
                self.select(receiver, name)
            }
        }
    }

    pub fn call_member(
        &mut self,
        receiver: Expr,
        name: Ident,
        steps: Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let reference = self.select(receiver, name);
        self.apply(reference, steps, expected, span)
    }

    pub fn select(&mut self, receiver: Expr, name: Ident) -> Reference {
        self.complete_members(&receiver.ty, name);
        let receiver = match self.try_select(receiver, name) {
            Selection::Found(reference) => return reference,
            Selection::Absent(receiver) => receiver,
        };
        if let Shape::Infer(_) = receiver.ty.shape {
            let error = Diagnostic::error(codes::NEEDS_TYPE, receiver.span, "the type of this value is not known here");
            self.reports.add(error.help("write the type of the lambda's parameter, or the call's type arguments"));
            self.solver.poison(&receiver.ty);
        } else {
            self.unknown_member(&receiver.ty, name);
        }
        Reference::Value(Expr::error(name.span))
    }

    pub fn try_select(&mut self, mut receiver: Expr, name: Ident) -> Selection {
        receiver.ty = self.force(&receiver.ty);
        if receiver.ty.is_error() || name.is_missing() {
            return Selection::Found(Reference::Value(Expr::error(receiver.span)));
        }
        if let Some(index) = self.named_element(&receiver.ty, name.name) {
            let tuple =
                Expr { ty: self.solver.upper_bound(&receiver.ty), span: receiver.span.to(name.span), ..receiver };
            return Selection::Found(Reference::Value(self.tuple_element(tuple, index)));
        }
        if self.is_operator(&receiver.ty, name.name) {
            return Selection::Found(Reference::Operator(receiver, name));
        }
        if name.name == "apply" && matches!(self.solver.upper_bound(&receiver.ty).shape, Shape::Function(_)) {
            return Selection::Found(Reference::Value(receiver));
        }
        match self.select_declared(receiver, name) {
            Selection::Absent(receiver)
                if let Some(value) = self.by_evidence(&receiver, |this, ty| this.solver.class_of(ty).is_some()) =>
            {
                self.try_select(value, name)
            }
            selection => selection,
        }
    }

    /// Looks among the members of the receiver's class, then among extensions and the library's wrappers.
    pub fn select_declared(&mut self, receiver: Expr, name: Ident) -> Selection {
        let terms = self.members_of(&receiver, &receiver.ty, name.name);
        if let Some(class) = self.case_class_of_companion(&receiver.ty)
            && let found @ Selection::Found(_) = self.select_on_companion(receiver.clone(), class, terms.clone(), name)
        {
            return found;
        }
        if !terms.is_empty() {
            return Selection::Found(self.reference_to(Some(receiver), terms, name));
        }
        let precise = self.precise_type(&receiver);
        for ty in self.required_types(&receiver).into_iter().chain([precise.clone()]) {
            let terms = self.members_of(&receiver, &ty, name.name);
            if !terms.is_empty() {
                return Selection::Found(self.reference_to(Some(Expr { ty, ..receiver }), terms, name));
            }
        }
        if name.name == "copy"
            && let Some(class) = self.solver.class_of(&precise).and_then(|class| self.case_ancestor(class))
        {
            return Selection::Found(self.copy_of(Expr { ty: precise, ..receiver }, class, name));
        }
        if let Some(whole) = self.unnarrowed(&receiver)
            && let Selection::Found(reference) = self.select_declared(whole, name)
        {
            return Selection::Found(reference);
        }
        let joined = self.solver.joined_parts(&receiver.ty).map(|sides| self.other_parents(&sides, &receiver.ty));
        for part in self.solver.intersection_parts(&receiver.ty).or(joined).unwrap_or_default() {
            if !self.members_of(&receiver, &part, name.name).is_empty() {
                let narrowed = self.narrowed(receiver, part);
                return self.select_declared(narrowed, name);
            }
        }
        if let Some(class) = self.solver.class_of(&receiver.ty)
            && let terms = self.exported_terms(Exporter::Class(class), name.name)
            && !terms.is_empty()
        {
            let receiver = self.exported_receiver(Prefix::Value(Rc::new(receiver)), terms[0], name);
            return Selection::Found(self.reference_to(receiver, terms, name));
        }
        self.select_added(receiver, name)
    }

    fn members_of(&mut self, receiver: &Expr, ty: &Type, name: Symbol) -> Terms {
        match self.solver.class_of(ty) {
            Some(class) if self.program.is_this_of(receiver, class) => self.members_of_this(class, name),
            Some(class) => self.accessible_members(class, name),
            None => Terms::new(),
        }
    }

    pub fn case_ancestor(&mut self, class: ClassId) -> Option<ClassId> {
        self.lineage(class)
            .into_iter()
            .find(|&class| self.symbols[class].is_case && self.symbols[class].flavor == Flavor::Plain)
    }

    fn copy_of(&mut self, original: Expr, class: ClassId, name: Ident) -> Reference {
        let constructor = Terms::from_slice(&[self.symbols[class].constructor]);
        Callable { copied: Some(original), is_new: true, ..Callable::new(None, constructor, name) }.into()
    }

    fn select_super(&mut self, enclosing: Option<Ident>, parent: Option<Ident>, name: Ident, span: Span) -> Reference {
        let Some((frame, class)) = self.named_class_frame(enclosing, span) else {
            return Reference::Value(Expr::error(span));
        };
        let this = self.this_of(frame, span);
        let start = match parent {
            None => Some(class),
            Some(parent) => self.symbols[class]
                .parents
                .iter()
                .map(|(class, _)| *class)
                .find(|&class| self.program.classes[class].name.text == parent.name),
        };
        let Some(start) = start else {
            return Reference::Value(self.reports.refuse(Diagnostic::error(
                codes::MISPLACED,
                span,
                "this class has no parent of that name",
            )));
        };
        // A trait's `abstract override` calls whatever a subclass puts behind it.
        let is_stacked = parent.is_none()
            && self.program.is_trait(class)
            && self.enclosing_definition().is_some_and(|term| self.symbols[term].modifiers.has(Modifier::Abstract));
        let mut terms = Terms::new();
        for family in self.families(start, name.name).iter() {
            let mut inherited = family.iter().copied().filter(|&term| {
                self.symbols[term].owner != Some(class) && self.symbols[term].access != Access::Private
            });
            terms.extend(inherited.find(|&term| is_stacked || !self.symbols[term].is_abstract()));
        }
        let is_method = |term: &TermId| {
            self.symbols[*term].member().is_some_and(|member| self.program.members[member].kind == MemberKind::Method)
        };
        if terms.iter().any(is_method) {
            let after = if parent.is_some() { After::AllBefore(start) } else { After::Class(class) };
            if !self.program.is_this_of(&this, class) {
                let accessors = terms.iter().map(|&term| self.super_accessor(class, term, after)).collect();
                return Callable::new(Some(this), accessors, name).into();
            }
            return Callable { after: Some(after), ..Callable::new(Some(this), terms, name) }.into();
        }
        match name.name.as_str() {
            "toString" => Reference::Operator(self.library.prim(Prim::DefaultToString, vec![this], span), name),
            "hashCode" => Reference::Operator(
                self.library.prim(Prim::IdentityHash, vec![this], span),
                Ident { name: "toInt".into(), ..name },
            ),
            "equals" => Reference::Operator(this, Ident { name: "identical$".into(), ..name }),
            _ if name.is_missing() || self.symbols[class].has_broken_parent => Reference::Value(Expr::error(span)),
            _ => {
                let message = format!("no parent has a def `{}` with a body", name.name);
                Reference::Value(self.reports.refuse(Diagnostic::error(codes::UNKNOWN_MEMBER, name.span, message)))
            }
        }
    }
}
