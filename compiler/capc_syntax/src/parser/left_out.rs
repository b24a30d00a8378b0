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
    UnionType,
    IntersectionType,
    LiteralType,
    OpaqueType,
    CapturePath,
    Conversion,
    ImplicitClass,
    SecondaryConstructor,
    Inline,
    Java,
    Reflection,
    Export,
    DoWhile,
    Float,
    PackageObject,
    NamedTuple,
    Interpolator,
    InterpolatedPattern,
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
            Feature::Cast => (
                codes::CAST,
                "casts (`asInstanceOf`) are",
                "use a `match` with a type pattern, or a conversion such as `toInt`",
            ),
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
            Feature::UnionType => {
                (TYPE_FORM, "union types, except after `throws`, are", "use `Either`, an `enum` or a common parent")
            }
            Feature::IntersectionType => (TYPE_FORM, "intersection types are", "declare a trait that extends both"),
            Feature::LiteralType => (TYPE_FORM, "literal types are", "write the literal's type, or use an `enum`"),
            Feature::OpaqueType => {
                (TYPE_FORM, "opaque types are", "use a `case class` with one field, or a plain alias")
            }
            Feature::CapturePath => (TYPE_FORM, "paths in capture sets are", "name a parameter, a `val` or `this`"),
            Feature::Conversion => {
                (codes::CONVERSION, "implicit conversions are", "call the conversion, or write an `extension` method")
            }
            Feature::ImplicitClass => {
                (codes::CONVERSION, "implicit classes, like all implicit conversions, are", "write `extension` methods")
            }
            Feature::SecondaryConstructor => (
                codes::SECONDARY_CONSTRUCTOR,
                "secondary constructors are",
                "use default arguments, or an `apply` method in the companion object",
            ),
            Feature::Inline => {
                (codes::INLINE, "`inline` and macros are", "remove the modifier: the optimiser inlines by itself")
            }
            Feature::Java => (
                codes::JAVA,
                "Java libraries are",
                "use the standard library, and the capabilities that `main` receives",
            ),
            Feature::Reflection => {
                (codes::JAVA, "reflection is", "use a `match` or a given; generic arrays need no `ClassTag`")
            }
            Feature::Export => (OTHER_FORM, "`export` is", "write a `def` that forwards the call"),
            Feature::DoWhile => (OTHER_FORM, "`do … while` loops are", "write `while { body; condition } do ()`"),
            Feature::Float => (OTHER_FORM, "`Float` literals are", "drop the `f` to get a `Double`"),
            Feature::PackageObject => {
                (OTHER_FORM, "package objects are", "write the definitions at the top level of the package")
            }
            Feature::NamedTuple => (OTHER_FORM, "named tuples are", "use a `case class`, or a tuple without names"),
            Feature::Interpolator => {
                (OTHER_FORM, "interpolators other than `s`, `f` and `raw` are", "call a function on an `s\"…\"` string")
            }
            Feature::InterpolatedPattern => {
                (OTHER_FORM, "interpolated strings as patterns are", "use a guard, with `startsWith` or `split`")
            }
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
        !matches!(
            self,
            Feature::Null
                | Feature::Cast
                | Feature::Inline
                | Feature::Float
                | Feature::UnionType
                | Feature::IntersectionType
                | Feature::LiteralType
                | Feature::Refinement
                | Feature::Interpolator
        )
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
