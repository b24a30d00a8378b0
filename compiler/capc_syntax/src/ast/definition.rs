//! Definitions, at the top level, in a class or in a block.

use super::{Arguments, Expr, Ident, Import, Pattern, Stmt, Type, TypeKind, TypeParam};
use capc_span::Span;

#[derive(Clone, Debug)]
pub struct Definition {
    pub kind: DefinitionKind,
    pub modifiers: Modifiers,
    /// The `/** … */` comment before it. [`crate::doc_text`] gives its words.
    pub doc: Option<Span>,
    /// From the first annotation or modifier to the end of the body.
    pub span: Span,
}

impl Definition {
    pub fn name(&self) -> Option<Ident> {
        match &self.kind {
            DefinitionKind::Val(ValDef { name, .. })
            | DefinitionKind::Def(DefDef { name, .. })
            | DefinitionKind::Class(ClassDef { name, .. })
            | DefinitionKind::TypeAlias { name, .. } => Some(*name),
            DefinitionKind::Given(given) => given.name,
            DefinitionKind::PatternVal { .. }
            | DefinitionKind::Constructor(_)
            | DefinitionKind::Extension(_)
            | DefinitionKind::Export(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum DefinitionKind {
    /// `val` or `var`. `val a, b = e` gives one definition for each name, each with a copy of `e`.
    Val(ValDef),
    /// `val (a, b) = e`, or `val _ = e`
    PatternVal {
        pattern: Pattern,
        ty: Option<Type>,
        value: Expr,
        mutable: bool,
    },
    Def(DefDef),
    Constructor(ConstructorDef),
    TypeAlias {
        name: Ident,
        type_params: Vec<TypeParam>,
        /// The `B` of `opaque type T <: B = …`.
        bound: Option<Type>,
        ty: Type,
    },
    Class(ClassDef),
    Given(GivenDef),
    Extension(Extension),
    /// `export a.{b, c}`. Each clause of `export a.b, c.d` is one of its own.
    Export(Import),
}

#[derive(Clone, Debug)]
pub struct ValDef {
    pub name: Ident,
    pub mutable: bool,
    pub ty: Option<Type>,
    /// Absent if abstract. `var x: T = _` has the name `uninitialized` here.
    pub value: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct DefDef {
    pub name: Ident,
    pub type_params: Vec<TypeParam>,
    pub clauses: Vec<ParamClause>,
    pub result: Option<Type>,
    /// Absent if abstract or primitive.
    pub body: Option<Expr>,
}

/// `def this(…) = { this(…); … }`
#[derive(Clone, Debug)]
pub struct ConstructorDef {
    pub this: Span,
    pub clauses: Vec<ParamClause>,
    /// The arguments of the `this(…)` that starts its body.
    pub delegation: Vec<Arguments>,
    pub delegation_span: Span,
    /// A block of the statements after that.
    pub rest: Expr,
}

#[derive(Clone, Debug)]
pub struct ParamClause {
    pub params: Vec<Param>,
    /// `using`, or the older `implicit`.
    pub using: bool,
    /// Written with `implicit`, so that an ordinary argument list can fill it.
    pub implicit: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Param {
    /// Absent in `(using T)`.
    pub name: Option<Ident>,
    pub ty: Type,
    pub default: Option<Expr>,
    pub modifiers: Modifiers,
    /// `val` or `var` before a class parameter.
    pub field: Option<FieldKind>,
    pub span: Span,
}

impl Param {
    pub fn is_repeated(&self) -> bool {
        let yielded = if let TypeKind::ByName { result, .. } = &self.ty.kind { result } else { &self.ty };
        matches!(yielded.kind, TypeKind::Repeated(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldKind {
    Val,
    Var,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    Class,
    Trait,
    Object,
    Enum,
    /// Only directly in an enum's body. A value if it has no parameter clause. `case A, B` gives two definitions.
    EnumCase,
}

/// A class, trait, object, enum or enum case. `case class` and `case object` have `Modifier::Case`.
#[derive(Clone, Debug)]
pub struct ClassDef {
    pub kind: ClassKind,
    pub name: Ident,
    pub type_params: Vec<TypeParam>,
    /// `class C private (…)`
    pub constructor_modifiers: Modifiers,
    pub clauses: Vec<ParamClause>,
    pub template: Template,
}

/// The parents and the body of a class, named or not.
#[derive(Clone, Debug)]
pub struct Template {
    pub parents: Vec<Parent>,
    /// `derives A, B`
    pub derives: Vec<Type>,
    pub self_type: Option<SelfType>,
    /// `new C {}` has an empty body, and `new C` has none.
    pub body: Option<Vec<Stmt>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Parent {
    pub ty: Type,
    pub args: Vec<Arguments>,
    pub span: Span,
}

/// `self: A & B =>`, `this: C^{x} =>` or `self =>`
#[derive(Clone, Debug)]
pub struct SelfType {
    /// Absent for `this` and `_`.
    pub name: Option<Ident>,
    /// The parts between `&` or `with`. Any of them may have a capture set.
    pub types: Vec<Type>,
    pub span: Span,
}

/// A given in any of its syntaxes.
#[derive(Clone, Debug)]
pub struct GivenDef {
    pub name: Option<Ident>,
    pub type_params: Vec<TypeParam>,
    /// All of them are `using` clauses.
    pub clauses: Vec<ParamClause>,
    pub body: GivenBody,
}

#[derive(Clone, Debug)]
pub enum GivenBody {
    /// `given T = e`. The value is absent if the given is abstract.
    Alias { ty: Type, value: Option<Expr> },
    /// `given T with …` or `given T: …`
    Instance(Template),
}

#[derive(Clone, Debug)]
pub struct Extension {
    pub type_params: Vec<TypeParam>,
    /// Exactly one clause is not `using`, and it has exactly one parameter: the receiver.
    pub clauses: Vec<ParamClause>,
    /// Each is a `DefinitionKind::Def`.
    pub methods: Vec<Definition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modifier {
    Abstract,
    Case,
    Final,
    /// Makes a value, an object or a def without ordinary parameters a given, and a class a conversion.
    Implicit,
    /// Has no effect.
    Infix,
    /// Has no effect. The parser makes an `inline` parameter by-name.
    Inline,
    Lazy,
    Opaque,
    Open,
    Override,
    Private,
    Protected,
    Sealed,
    /// Has no effect.
    Transparent,
}

#[derive(Clone, Debug, Default)]
pub struct Modifiers {
    /// No modifier occurs twice.
    pub flags: Vec<(Modifier, Span)>,
    /// The `x` of `private[x]` or `protected[x]`, which may be `this`.
    pub within: Option<Ident>,
    pub annotations: Vec<Annotation>,
}

impl Modifiers {
    pub fn has(&self, modifier: Modifier) -> bool {
        self.span_of(modifier).is_some()
    }

    pub fn span_of(&self, modifier: Modifier) -> Option<Span> {
        self.flags.iter().find(|(flag, _)| *flag == modifier).map(|(_, span)| *span)
    }

    pub fn annotation(&self, name: &str) -> Option<&Annotation> {
        self.annotations.iter().find(|annotation| annotation.name.name == name)
    }
}

/// `@name` or `@name(args)`. Of `@a.b.name`, only the last part is kept.
#[derive(Clone, Debug)]
pub struct Annotation {
    pub name: Ident,
    pub args: Vec<Expr>,
    pub span: Span,
}
