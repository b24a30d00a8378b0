//! Errors for names that mean nothing, with a guess at what was meant.

use super::Prefix;
use crate::checker::Checker;
use crate::entry::CAPABILITIES;
use crate::names::{FrameKind, Names, Namespace, TypeName};
use crate::symbols::{PackageId, Source, Target, Term, TermId};
use crate::tree::Expr;
use crate::types::{Shape, Type};
use capc_span::{Diagnostic, Span, Symbol, codes};
use capc_syntax::ast::Ident;

/// What to write for the Scala names that the language leaves out.
fn replacement(name: &str) -> Option<&'static str> {
    Some(match name {
        "Null" => "there is no `null`: use an `Option`",
        "App" => "only a top-level object  can extend `App`",
        "Try" | "Success" | "Failure" | "NonFatal" => "use `try … catch case e: E`, or an `Either`",
        "System" => "use a `Clock` for the time, a `Console` for text, and the result of `main` for the exit status",
        "java" | "StdIn" | "sys" | "Source" | "io" => {
            "ask for a capability as a parameter of `main`, such as `Console`"
        }
        "getClass" | "classOf" | "ClassTag" => "there is no reflection, and generic arrays need no `ClassTag`",
        "erasedValue" | "summonInline" | "summonFrom" | "summonAll" | "constValue" | "ValueOf" | "Mirror" => {
            "there are no macros: no code runs at compile time"
        }
        "Tuple" | "EmptyTuple" | "NonEmptyTuple" | "*:" => {
            "every tuple has a known size: write `(A, B)`, or use a `List`"
        }
        "Dynamic" | "Selectable" => "there is no reflection: use a `Map`, or a trait with these members",
        _ => return None,
    })
}

pub fn closest(name: Symbol, candidates: impl IntoIterator<Item = Symbol>) -> Option<Symbol> {
    let limit = (name.chars().count() / 3).min(3);
    let lower = name.to_lowercase();
    let near = candidates.into_iter().filter(|other| *other != name && other.len().abs_diff(name.len()) <= limit);
    let scored = near.map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    scored.filter(|(distance, _)| *distance <= limit).min_by_key(|(distance, _)| *distance).map(|(_, other)| other)
}

const SEPARATION_MARKERS: [&str; 7] =
    ["Mutable", "Stateful", "Separate", "ExclusiveCapability", "Classifier", "Control", "Unscoped"];

impl Checker<'_> {
    fn report_unknown(&mut self, error: Diagnostic, name: Ident, candidates: impl FnOnce(&mut Self) -> Vec<Symbol>) {
        if name.is_missing() {
            return;
        }
        let candidates = if self.reports.may_guess() { candidates(self) } else { Vec::new() };
        self.reports.add(match (replacement(&name.name), closest(name.name, candidates)) {
            (Some(help), _) => {
                Diagnostic::error(codes::LEFT_OUT_NAME, name.span, format!("`{}` is not supported", name.name))
                    .help(help)
            }
            (None, Some(guess)) if error.suggestions.is_empty() => {
                error.fix(format!("did you mean `{guess}`?"), name.span, guess.as_str())
            }
            _ => error,
        });
    }

    /// Adds the qualified name, if an enum or a package has what was not found.
    fn suggest_qualifier(&mut self, error: Diagnostic, name: Ident) -> Diagnostic {
        if !self.reports.may_guess() {
            return error;
        }
        self.fetch_all();
        let has = |names: &Names| names.terms.contains_key(&name.name) || names.types.contains_key(&name.name);
        let holder = self.symbols.terms().map(|(_, term)| term).rev().find(|term| match (term.target, term.source) {
            (Target::Package(package), _) => package != self.library.root && has(&self.symbols[package]),
            (_, Source::Object(class)) => {
                (self.sources.is_user_code(term.span) || matches!(term.name.as_str(), "math" | "boundary"))
                    && has(&self.symbols[class].names)
            }
            _ => false,
        });
        let Some(holder) = holder else { return error };
        let qualified = format!("{}.{}", holder.name, name.name);
        error.fix(format!("write `{qualified}`, or import it"), name.span, qualified)
    }

    fn is_excused(&mut self, name: Ident) -> bool {
        self.may_come_from_broken_import(name.name)
            || self.class_frame(|this, class| this.symbols[class].has_broken_parent).is_some()
    }

    pub fn unknown_name(&mut self, name: Ident) -> Expr {
        let capability = CAPABILITIES.iter().find(|(known, _)| name.name == *known);
        if let (Some(_), Some((_, builtin))) = (self.entry, capability) {
            let message =
                format!("`{}` is not defined, since this session is not granted `{}`", name.name, builtin.name());
            self.reports.add(Diagnostic::error(codes::UNKNOWN_NAME, name.span, message));
        } else if !self.is_excused(name) {
            let error = match self.lookup_type(name.name) {
                Some((TypeName::Class(class), _)) => self.not_constructible(class, name.span),
                Some(_) => {
                    Diagnostic::error(codes::UNKNOWN_NAME, name.span, format!("`{}` is a type, not a value", name.name))
                }
                None => {
                    let error =
                        Diagnostic::error(codes::UNKNOWN_NAME, name.span, format!("`{}` is not defined", name.name));
                    self.suggest_qualifier(error, name)
                }
            };
            self.report_unknown(error, name, |this| this.names_in_scope(Namespace::Terms));
        }
        Expr::error(name.span)
    }

    /// Refuses a marker trait of Scala's separation checking by its name, and tells whether it is one.
    fn is_separation_marker(&mut self, name: Ident) -> bool {
        let is_marker = SEPARATION_MARKERS.contains(&name.name.as_str());
        if is_marker {
            let message = format!("separation checking and classifiers (`{}`) are not supported", name.name);
            let error = Diagnostic::error(codes::SEPARATION_CHECKING, name.span, message);
            self.reports.add(error.help("extend `Capability` to have instances tracked; mutable state needs no mark"));
        }
        is_marker
    }

    pub fn unknown_type(&mut self, name: Ident) {
        if !self.is_separation_marker(name) && !self.is_excused(name) {
            let error = Diagnostic::error(codes::UNKNOWN_TYPE, name.span, format!("there is no type `{}`", name.name));
            let error = self.suggest_qualifier(error, name);
            self.report_unknown(error, name, |this| this.names_in_scope(Namespace::Types));
        }
    }

    pub fn unknown_in_prefix(&mut self, prefix: &Prefix, name: Ident) {
        match prefix {
            Prefix::Value(value) => self.unknown_member(&value.ty, name),
            Prefix::Package(_) if self.is_separation_marker(name) => {}
            Prefix::Package(package) => {
                let mut error = Diagnostic::error(
                    codes::UNKNOWN_MEMBER,
                    name.span,
                    format!("{} has no `{}`", self.package_name(*package), name.name),
                );
                let names = &self.symbols[*package];
                let term = names.terms.get(&name.name).map(|terms| self.symbols[terms[0]].span);
                if let Some(hidden) = term.or_else(|| Some(self.type_name_span(*names.types.get(&name.name)?)))
                    && self.sources.is_user_code(hidden)
                {
                    error = error.label(hidden, "this one is private");
                }
                self.report_unknown(error, name, |this| {
                    this.fetch_all();
                    let names = &this.symbols[*package];
                    names.terms.keys().chain(names.types.keys()).copied().collect()
                });
            }
        }
    }

    fn package_name(&self, package: PackageId) -> String {
        self.symbols.package_name(package).map_or("the library".into(), |name| format!("the package `{name}`"))
    }

    pub fn unknown_member(&mut self, receiver: &Type, name: Ident) {
        let class = self.solver.class_of(receiver);
        let lineage = class.map(|class| self.lineage(class)).unwrap_or_default();
        if self.solver.has_error(&self.solver.upper_bound(receiver))
            || lineage.iter().any(|&class| self.symbols[class].has_broken_parent)
        {
            return;
        }
        let shown = self.show(receiver, name.span);
        let hidden = lineage.iter().find_map(|&class| {
            let names = &self.symbols[class].names;
            let term = names.terms.get(&name.name).and_then(|terms| terms.first()).map(|&term| &self.symbols[term]);
            let ty = || names.types.get(&name.name).map(|&ty| (self.type_name_span(ty), false));
            let is_parameter =
                |term: &Term| matches!(term.source, Source::ClassParam(..)) && term.modifiers.flags.is_empty();
            term.map(|term| (term.span, is_parameter(term))).or_else(ty)
        });
        match hidden.filter(|(span, _)| self.sources.is_user_code(*span)) {
            Some((definition, is_parameter)) => {
                let message = format!("`{}` of `{shown}` is not accessible from here", name.name);
                let error =
                    Diagnostic::error(codes::INACCESSIBLE, name.span, message).label(definition, "defined here");
                let before = Span { end: definition.start, ..definition };
                self.reports.add(if is_parameter {
                    error.fix("make the parameter a `val`", before, "val ")
                } else {
                    error
                });
            }
            None => {
                let error = Diagnostic::error(
                    codes::UNKNOWN_MEMBER,
                    name.span,
                    format!("`{shown}` has no member `{}`", name.name),
                );
                let error = match name.name.as_str() {
                    _ if class.is_some() && class == self.library_object("Random") => {
                        error.help("make a generator with `Random(seed)`; a seed can come from `Entropy`")
                    }
                    "<" | "<=" | ">" | ">=" if matches!(self.solver.shape(receiver), Shape::Param(_)) => {
                        error.help(format!("ask for an ordering with `[{shown}: Ordering]`"))
                    }
                    _ => error,
                };
                self.report_unknown(error, name, |this| {
                    this.selectable_terms(receiver).into_iter().map(|term| this.symbols[term].name).collect()
                });
            }
        }
    }

    /// The members of a type, and of what the library converts it to.
    pub fn selectable_terms(&mut self, receiver: &Type) -> Vec<TermId> {
        let mut classes: Vec<_> = self.solver.class_of(receiver).into_iter().collect();
        for conversion in self.library.conversions.clone() {
            classes.extend(self.conversion_class(conversion, receiver));
        }
        let lineage: Vec<_> = classes.into_iter().flat_map(|class| self.lineage(class)).collect();
        let mut terms: Vec<_> =
            lineage.iter().flat_map(|&class| self.symbols[class].names.terms.values().flatten().copied()).collect();
        terms.retain(|&term| self.is_term_accessible(term));
        terms
    }

    /// The names of types or of terms that the frames around hold. Some may not be accessible.
    pub fn names_in_scope(&mut self, namespace: Namespace) -> Vec<Symbol> {
        self.fetch_all();
        let mut found = Vec::new();
        let mut add = |names: &Names| match namespace {
            Namespace::Types => found.extend(names.types.keys()),
            Namespace::Terms => found.extend(names.terms.keys()),
        };
        for frame in self.scopes.enclosing().collect::<Vec<_>>() {
            let class = match (self.import_prefix(frame), &self.scopes[frame].kind) {
                (Some(Prefix::Value(value)), _) => self.solver.class_of(&value.ty),
                (_, FrameKind::Class { class, .. }) => Some(*class),
                (Some(Prefix::Package(package)), _) | (_, &FrameKind::Package(package)) => {
                    add(&self.symbols[package]);
                    None
                }
                (_, FrameKind::Local(names)) => {
                    add(names);
                    None
                }
                _ => None,
            };
            for class in class.map(|class| self.lineage(class)).unwrap_or_default() {
                add(&self.symbols[class].names);
            }
        }
        found.retain(|name: &Symbol| match namespace {
            Namespace::Types => self.lookup_type(*name).is_some(),
            Namespace::Terms => self.lookup_term(*name).is_some(),
        });
        found
    }
}
