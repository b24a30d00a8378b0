//! Which modifiers and annotations suit which definition.

use super::Annotated;
use super::Site;
use crate::checker::Checker;
use crate::mentions::bare_type_name;
use crate::symbols::Flavor;
use ast::DefinitionKind as Kind;
use capc_span::{Diagnostic, codes};
use capc_syntax::ast::{self, Modifier};

impl Checker<'_> {
    pub(super) fn check_modifiers(&mut self, definition: &ast::Definition, site: Site) {
        let class_kind = match &definition.kind {
            Kind::Class(class) => Some(class.kind),
            _ => None,
        };
        let is_class = class_kind.is_some_and(|kind| kind != ast::ClassKind::Object);
        let is_val = matches!(
            definition.kind,
            Kind::Val(ast::ValDef { mutable: false, .. }) | Kind::PatternVal { mutable: false, .. }
        );
        let modifiers = &definition.modifiers;
        for &(modifier, span) in &modifiers.flags {
            let rule = match modifier {
                Modifier::Abstract if !is_class && !modifiers.has(Modifier::Override) => {
                    "only a class can be `abstract`: a member is abstract when it has no body"
                }
                Modifier::Sealed | Modifier::Open if !is_class => "only a class or a trait can be `sealed` or `open`",
                Modifier::Final if class_kind == Some(ast::ClassKind::Trait) => "a trait cannot be `final`",
                Modifier::Lazy if !is_val && !matches!(definition.kind, Kind::Given(_)) => "only a `val` can be `lazy`",
                Modifier::Override if site.owner.is_none() || is_class => "only a member of a class can `override`",
                Modifier::Private | Modifier::Protected if site.is_block() => {
                    "a local definition cannot be `private` or `protected`"
                }
                Modifier::Opaque if !matches!(definition.kind, Kind::TypeAlias { .. }) => {
                    "only a type alias can be `opaque`"
                }
                Modifier::Opaque if site.is_block() => "a local type cannot be `opaque`",
                _ => continue,
            };
            self.reports.add(Diagnostic::error(codes::MALFORMED_DEFINITION, span, rule).fix("remove it", span, ""));
        }
        if let Kind::Constructor(constructor) = &definition.kind
            && !site.owner.is_some_and(|class| {
                matches!(self.symbols[class].flavor, Flavor::Plain | Flavor::Enum) && !self.program.is_trait(class)
            })
        {
            let error = Diagnostic::error(
                codes::SECONDARY_CONSTRUCTOR,
                constructor.this,
                "only a class or an enum can have a secondary constructor",
            );
            self.reports.add(error.help("write an ordinary `def`, such as `apply` in a companion object"));
        }
        let target = match definition.kind {
            Kind::Class(_) | Kind::Given(_) => Annotated::Class,
            Kind::Def(_) => Annotated::Def,
            _ => Annotated::Other,
        };
        self.check_annotations(&modifiers.annotations, target, site.scope);
        if let Kind::Class(class) = &definition.kind {
            for derived in class.template.derives.iter().filter(|ty| bare_type_name(ty) != Some("CanEqual".into())) {
                let error = Diagnostic::error(codes::DERIVES, derived.span, "`derives` is not supported");
                self.reports.add(error.help("write the `given` in the companion object"));
            }
        }
    }
}
