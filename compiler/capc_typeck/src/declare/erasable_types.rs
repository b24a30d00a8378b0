//! Unions, intersections, literal types, named tuples and opaque types, from how they are written.

use crate::checker::Checker;
use crate::declare::TypePlace;
use crate::infer::{Joins, Subtyping};
use crate::names::FrameKind;
use crate::symbols::{Alias, AliasId, Flavor, Source, Target, Term, TermId, param_types};
use crate::tree::{Expr, ExprKind};
use crate::types::{ClassId, Form, Shape, Type, TypeParam, VarId, WrittenSet};
use capc_core::{Builtin, Literal, Name};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

impl<'a> Checker<'a> {
    pub fn literal_type(&self, literal: Literal) -> Type {
        let erased = self.library.builtin(literal.builtin());
        Type::erasable(Form::Literal(literal), Vec::new(), erased)
    }

    /// The value of a literal, or of a `val` that is defined by one and has no written type.
    pub fn constant_of(&self, expr: &Expr) -> Option<Literal> {
        let term = match &expr.kind {
            ExprKind::Literal(literal) => return Some(literal.clone()),
            ExprKind::Var(var) => self.symbols.term_of_def(*var).or_else(|| self.local_term(*var))?,
            ExprKind::Select { member, .. } => self.symbols.term_of_member(*member)?,
            _ => return None,
        };
        match self.symbols[term] {
            Term {
                source: Source::Value { ty: None, value: Some(ast::Expr { kind: ast::ExprKind::Literal(literal), .. }) },
                is_mutable: false,
                ..
            } => Some(crate::expr::literal_value(literal)),
            _ => None,
        }
    }

    fn local_term(&self, var: VarId) -> Option<TermId> {
        let name = self.program.vars[var].name.text;
        self.scopes.enclosing().find_map(|frame| {
            let names = match &self.scopes[frame].kind {
                FrameKind::Local(names) => names,
                FrameKind::Package(package) => &self.symbols[*package],
                _ => return None,
            };
            names.terms.get(&name)?.iter().copied().find(|&term| self.symbols[term].target == Target::Variable(var))
        })
    }

    pub(super) fn union_type(&mut self, written: &'a [ast::Type], place: TypePlace) -> Type {
        let parts = self.distinct_parts(
            written,
            place,
            |form| matches!(form, Form::Union),
            |this, part, other| this.could_conform(part, other),
        );
        if let [only] = &parts[..] {
            return only.clone();
        }
        let erasures: Vec<_> = parts.iter().map(|part| self.solver.erased_head(part)).collect();
        let mut erased = self.join_all(&erasures, &[]);
        // A class whose parents mention the union does not know their type arguments yet.
        if self.solver.has_error(&erased) {
            let reference = self.library.builtin(Builtin::AnyRef);
            erased =
                if erasures.iter().all(|part| self.could_conform(part, &reference)) { reference } else { Type::ANY };
        }
        let captures = all_captures(&erasures);
        Type::erasable(Form::Union, parts, Type { captures, boxed: false, ..erased })
    }

    /// The erasure is the part that a type test could least well recover.
    pub(super) fn intersection_type(&mut self, written: &'a [ast::Type], place: TypePlace) -> Type {
        let parts = self.distinct_parts(
            written,
            place,
            |form| matches!(form, Form::Intersection),
            |this, part, other| this.could_conform(other, part),
        );
        if let [only] = &parts[..] {
            return only.clone();
        }
        let ease_of_testing = |part: &&Type| match &part.shape {
            Shape::Class(class, args) => (true, args.is_empty(), self.program.is_trait(*class)),
            _ => (false, false, false),
        };
        let erased = parts.iter().min_by_key(ease_of_testing).cloned().unwrap_or(Type::ANY);
        let captures = all_captures(&parts);
        Type::erasable(Form::Intersection, parts, Type { captures, ..erased })
    }

    /// The parts, with nested ones of the same form spread out, and without any that another makes redundant.
    fn distinct_parts(
        &mut self,
        written: &'a [ast::Type],
        place: TypePlace,
        is_nested: fn(&Form) -> bool,
        is_redundant_beside: fn(&mut Self, &Type, &Type) -> bool,
    ) -> Vec<Type> {
        let mut all = Vec::new();
        for part in written {
            match self.written_type_in(part, place) {
                Type { shape: Shape::Erasable(inner), captures: None, .. } if is_nested(&inner.form) => {
                    all.extend(inner.parts.iter().cloned())
                }
                part => all.push(part),
            }
        }
        if all.iter().any(|part| self.solver.has_error(part)) {
            return vec![Type::ERROR];
        }
        if all.len() > MAX_PARTS {
            let message = format!("this type has more than {MAX_PARTS} parts");
            self.reports.add(
                Diagnostic::error(codes::TYPE_SIZE, written[0].span.to(written[written.len() - 1].span), message)
                    .help("use an `enum` or a sealed trait"),
            );
            return vec![Type::ERROR];
        }
        let mut parts: Vec<Type> = Vec::new();
        for part in all {
            let is_dropped = |this: &mut Self, part: &Type, other: &Type| {
                part.captures.is_none() && is_redundant_beside(this, part, other)
            };
            if !parts.iter().any(|other| is_dropped(self, &part, other)) {
                parts.retain(|other| !is_dropped(self, other, &part));
                parts.push(part);
            }
        }
        parts
    }

    pub fn named_tuple(&mut self, names: &[Ident], tuple: Type) -> Type {
        for (index, name) in names.iter().enumerate() {
            if let Some(earlier) = names[..index].iter().find(|earlier| earlier.name == name.name) {
                self.reports.duplicate(name.name, name.span, earlier.span);
            }
        }
        if tuple.is_error() {
            return tuple;
        }
        Type::erasable(Form::NamedTuple(names.iter().map(|name| name.name).collect()), Vec::new(), tuple)
    }

    /// The expansion of an opaque alias that stands for `underlying`. Its type parameters are in scope.
    pub(super) fn opaque_type(&mut self, alias: AliasId, params: &[TypeParam], underlying: Type) -> Type {
        let Alias { name, type_params, bound: written, .. } = self.symbols[alias];
        let mut bound = written.map_or(Type::ANY, |bound| self.written_type(bound));
        if let Some(written) = written
            && !self.conforms(&underlying, &bound)
        {
            let (wanted, found) = self.show_both(&bound, &underlying, name.span);
            self.reports.error(
                codes::TYPE_ARGUMENTS,
                written.span,
                format!("`{}` stands for `{found}`, which is not a subtype of `{wanted}`", name.name),
            );
            bound = Type::ANY;
        }
        if underlying.is_error() {
            return underlying;
        }
        let variances = type_params.iter().map(super::signatures::variance_of).collect();
        Type::erasable(
            Form::Opaque { name: Name { text: name.name, span: name.span }, variances, bound },
            param_types(params),
            underlying,
        )
    }

    /// The opaque types that are aliases in the current scope. One in a class is so in that class. One at the top level
    /// is so in its file's top-level defs and values, and in its companion.
    pub fn opaque_types_in_scope(&self) -> Vec<Span> {
        if self.symbols.opaque_aliases().is_empty() {
            return Vec::new();
        }
        let (mut classes, mut outermost) = (Vec::new(), None);
        for frame in self.scopes.enclosing() {
            match self.scopes[frame].kind {
                FrameKind::Class { class, .. } | FrameKind::Header(class) => {
                    classes.push(class);
                    outermost =
                        Some((Some(self.program.classes[class].name.text), self.program.classes[class].name.span));
                }
                FrameKind::Body(term) => outermost = Some((None, self.symbols[term].span)),
                _ => {}
            }
        }
        let aliases = self.symbols.opaque_aliases().iter().map(|&alias| &self.symbols[alias]);
        let revealed = aliases.filter(|alias| match (alias.owner, outermost) {
            (Some(owner), _) => classes.contains(&owner),
            (None, Some((class, span))) => {
                // In a session, a companion is entered again as a file of its own.
                let is_one_entry = self.entry.is_some() && self.is_in_current_entry(alias.name.span);
                (span.file == alias.name.span.file || is_one_entry)
                    && (class.is_none_or(|class| class == alias.name.name) || self.is_top_level_given(&classes))
            }
            (None, None) => false,
        });
        revealed.map(|alias| alias.name.span).collect()
    }

    fn is_top_level_given(&self, enclosing: &[ClassId]) -> bool {
        enclosing.last().is_some_and(
            |&class| matches!(self.symbols[class].flavor, Flavor::Object(object) if self.symbols[object].is_given),
        )
    }

    /// The objects whose givens and extensions go with an opaque type: its companion, and the object that holds it.
    pub fn opaque_holders(&mut self, name: Name) -> Vec<ClassId> {
        let Some(&alias) =
            self.symbols.opaque_aliases().iter().find(|&&alias| self.symbols[alias].name.span == name.span)
        else {
            return Vec::new();
        };
        let Alias { scope, owner, .. } = self.symbols[alias];
        let terms = self.names_mut(self.scopes.home(scope)).terms.get(&name.text).cloned().unwrap_or_default();
        terms.iter().filter_map(|&term| self.symbols[term].object_class()).chain(owner).collect()
    }
}

/// Comparing two unions takes time quadratic in this.
const MAX_PARTS: usize = 500;

fn all_captures(types: &[Type]) -> Option<WrittenSet> {
    let sets: Vec<_> = types.iter().filter_map(|ty| ty.captures.as_deref()).collect();
    if sets.is_empty() { None } else { Some(sets.concat().into()) }
}
