//! Which annotations exist. A misspelt `@capability` would otherwise turn tracking off in silence.

use crate::checker::Checker;
use crate::names::{ScopeId, closest};
use capc_core::Inlining;
use capc_span::{Diagnostic, Symbol, codes};
use capc_syntax::ast::{self, Ident};

const LIBRARY_ONLY: [&str; 4] = ["abstractInScala", "builtin", "primitive", "conversion"];

/// Those that mean something here, with the only place where they do.
const MEANINGFUL: [(&str, Annotated); 3] =
    [("capability", Annotated::Class), ("constructorOnly", Annotated::Parameter), ("main", Annotated::Def)];

/// Scala's and Java's own, which may stand anywhere.
const STANDARD: &str = "BeanProperty BooleanBeanProperty Deprecated FunctionalInterface Override SafeVarargs \
    SerialVersionUID SuppressWarnings alpha compileTimeOnly deprecated deprecatedInheritance deprecatedName \
    deprecatedOverriding elidable experimental implicitAmbiguous implicitNotFound infix inline migration native \
    noinline nowarn publicInBinary showAsInfix specialized static strictfp switch tailrec targetName threadUnsafe \
    throws transient unchecked uncheckedCaptures uncheckedStable uncheckedVariance unspecialized unused use varargs \
    volatile";

/// What an annotation stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Annotated {
    Class,
    Def,
    Parameter,
    Other,
}

impl Checker<'_> {
    pub fn check_annotations(&mut self, annotations: &[ast::Annotation], target: Annotated, scope: ScopeId) {
        if self.scopes[scope].in_library {
            return;
        }
        for &ast::Annotation { name, span, .. } in annotations {
            if LIBRARY_ONLY.contains(&name.name.as_str()) {
                self.reports.error(
                    codes::MALFORMED_DEFINITION,
                    span,
                    format!("only the library may use `@{}`", name.name),
                );
            } else if let Some(&(_, place)) = MEANINGFUL.iter().find(|(known, _)| name.name == *known) {
                if place != target {
                    self.misplaced_annotation(name, place);
                }
            } else if !name.is_missing() && !STANDARD.split(' ').any(|known| name.name == known) {
                self.demand.unknown_annotations.push((name, scope));
            }
        }
    }

    /// `@cold` and `@rare` mean something only in the library, so that a program may have annotations of those names.
    pub fn note_hint(&mut self, name: Ident, modifiers: &ast::Modifiers, scope: ScopeId) {
        if modifiers.annotation("noinline").is_some() {
            self.program.hints.insert(name.span, Inlining::Never);
        } else if self.scopes[scope].in_library && modifiers.annotation("cold").is_some() {
            self.program.hints.insert(name.span, Inlining::Cold);
        } else if self.scopes[scope].in_library && modifiers.annotation("rare").is_some() {
            self.program.hints.insert(name.span, Inlining::Rare);
        }
    }

    fn misplaced_annotation(&mut self, name: Ident, place: Annotated) {
        let place = match place {
            Annotated::Class => "a class, a trait or an object",
            Annotated::Parameter => "a class parameter",
            Annotated::Def | Annotated::Other => "a def",
        };
        let warning =
            Diagnostic::warning(codes::UNKNOWN_ANNOTATION, name.span, format!("`@{}` has no effect here", name.name));
        self.reports.add(warning.help(format!("it belongs before {place}")));
    }

    /// Runs last, since an annotation may name a class of the program's own.
    pub fn report_unknown_annotations(&mut self) {
        for (name, scope) in std::mem::take(&mut self.demand.unknown_annotations) {
            if self.in_scope(scope, |this| this.lookup_type(name.name)).is_some() {
                continue;
            }
            let message = format!("there is no annotation `@{}`, so this one has no effect", name.name);
            let warning = Diagnostic::warning(codes::UNKNOWN_ANNOTATION, name.span, message);
            let known = MEANINGFUL.iter().map(|(known, _)| *known).chain(STANDARD.split(' '));
            self.reports.add(match closest(name.name, known.map(Symbol::from)) {
                Some(guess) => warning.fix(format!("did you mean `@{guess}`?"), name.span, guess.as_str()),
                None => warning.help("remove it"),
            });
        }
    }
}
