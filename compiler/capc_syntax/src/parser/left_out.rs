//! The features of Scala that the language leaves out, each with what to write instead.

use super::Parser;
use capc_span::{Code, Diagnostic, Span, codes};

#[derive(Clone, Copy)]
pub(super) enum Feature {
    Null,
    Cast,
    TypeMember,
    TypeProjection,
    Refinement,
    HigherKinded,
    MatchType,
    CapturePath,
    Separation,
    ViewBound,
    Macro,
    SingleNamedElement,
    PatternInterpolator,
    PackageObjectParent,
    Java,
    Reflection,
    DoWhile,
    CatchHandler,
    LateTypeParameters,
}

impl Feature {
    fn wording(self) -> (Code, &'static str, &'static str) {
        use codes::{OTHER_FORM, TYPE_FORM};
        match self {
            Feature::Null => {
                (codes::NULL, "`null` is", "use an `Option`, or `uninitialized` for a field that is set later")
            }
            Feature::Cast => {
                (codes::CAST, "casts without a written type are", "write the type, as in `asInstanceOf[String]`")
            }
            Feature::TypeMember => {
                (TYPE_FORM, "abstract type members are", "use a type parameter, or an alias: `type T = …`")
            }
            Feature::TypeProjection => {
                (TYPE_FORM, "type projections (`A#B`) are", "use a type parameter, or move the type to an `object`")
            }
            Feature::Refinement => (TYPE_FORM, "refinement types are", "declare a trait with these members"),
            Feature::HigherKinded => (
                TYPE_FORM,
                "higher-kinded types are",
                "take the applied type as the parameter: `[C]` in the place of `[F[_]]`",
            ),
            Feature::MatchType => {
                (TYPE_FORM, "match types are", "use a trait with type parameters, and a given for each case")
            }
            Feature::Separation => (
                codes::SEPARATION_CHECKING,
                "separation checking (`update`, `consume`, `.rd`, `.only`) is",
                "remove it: mutable state is not a capability here, and needs no mark",
            ),
            Feature::CapturePath => (TYPE_FORM, "paths in capture sets are", "name a parameter, a `val` or `this`"),
            Feature::ViewBound => {
                (TYPE_FORM, "view bounds (`<%`) are", "write a context bound such as `T: Ordering`, or an upper bound")
            }
            Feature::Macro => (codes::MACRO, "macros are", "write an ordinary `def`: no code runs at compile time"),
            Feature::SingleNamedElement => {
                (TYPE_FORM, "named tuples of one element are", "write the element's type alone")
            }
            Feature::PatternInterpolator => (
                OTHER_FORM,
                "patterns with an interpolator other than `s` are",
                "use `s\"…\"`, or a regular expression",
            ),
            Feature::PackageObjectParent => {
                (OTHER_FORM, "parents of a package object are", "put them on an object, and `export` its members")
            }
            Feature::Java => (
                codes::JAVA,
                "Java libraries are",
                "use the standard library, and the capabilities that `main` receives",
            ),
            Feature::Reflection => {
                (codes::JAVA, "reflection is", "use a `match` or a given; generic arrays need no `ClassTag`")
            }
            Feature::DoWhile => (OTHER_FORM, "`do … while` loops are", "write `while { body; condition } do ()`"),
            Feature::CatchHandler => {
                (OTHER_FORM, "handlers that are not a list of cases are", "write `catch case e: E => handler(e)`")
            }
            Feature::LateTypeParameters => {
                (OTHER_FORM, "type parameters after a parameter clause are", "put all type parameters first")
            }
        }
    }

    /// Whether the tree lacks something that other code may rely on.
    fn leaves_a_gap(self) -> bool {
        !matches!(self, Feature::Null | Feature::Cast | Feature::Separation | Feature::Macro | Feature::Refinement)
    }
}

impl Parser<'_> {
    pub(super) fn left_out(&mut self, feature: Feature, span: Span) {
        let (code, subject, instead) = feature.wording();
        self.report(Diagnostic::error(code, span, format!("{subject} not supported")).help(instead));
        if feature.leaves_a_gap() {
            self.note_damage();
        }
    }
}
