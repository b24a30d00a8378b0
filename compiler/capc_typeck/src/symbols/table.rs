//! The tables of definitions. `symbols[id]` is a term, a class, an alias or a package's names, by the type of `id`.

use crate::names::{Names, ScopeId};
use crate::symbols::{
    Access, Alias, AliasId, ClassInfo, Flavor, Generated, PackageId, Signature, Source, Target, Term, TermId,
};
use crate::tree::{Expr, ExprKind, MemberId, Stmt};
use crate::types::{ClassId, VarId};
use capc_core::PrimaryMap;
use capc_span::Symbol;
use capc_syntax::ast::Modifier;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::{Index, IndexMut};
use std::rc::Rc;

pub struct Symbols<'a> {
    terms: PrimaryMap<TermId, Term<'a>>,
    classes: PrimaryMap<ClassId, ClassInfo<'a>>,
    aliases: PrimaryMap<AliasId, Alias<'a>>,
    packages: PrimaryMap<PackageId, Names>,
    /// For each package but the two roots, the one around it and its name there.
    package_homes: FxHashMap<PackageId, (PackageId, Symbol)>,
    /// These four lead from the names in the typed tree back to the definitions.
    member_terms: FxHashMap<MemberId, TermId>,
    def_terms: FxHashMap<VarId, TermId>,
    this_classes: FxHashMap<VarId, ClassId>,
    mutable_vars: FxHashSet<VarId>,
    user_extensions: FxHashSet<Symbol>,
    has_can_equal: bool,
    conversions: Vec<TermId>,
    opaque_aliases: Vec<AliasId>,
    no_parameters: Rc<Signature>,
}

macro_rules! index_by {
    ($($id:ty => $table:ident: $entry:ty,)*) => {$(
        impl<'a> Index<$id> for Symbols<'a> {
            type Output = $entry;

            fn index(&self, id: $id) -> &$entry {
                &self.$table[id]
            }
        }

        impl<'a> IndexMut<$id> for Symbols<'a> {
            fn index_mut(&mut self, id: $id) -> &mut $entry {
                &mut self.$table[id]
            }
        }
    )*};
}

index_by! {
    TermId => terms: Term<'a>,
    ClassId => classes: ClassInfo<'a>,
    AliasId => aliases: Alias<'a>,
    PackageId => packages: Names,
}

impl<'a> Symbols<'a> {
    pub fn new() -> Symbols<'a> {
        Symbols {
            terms: PrimaryMap::new(),
            classes: PrimaryMap::new(),
            aliases: PrimaryMap::new(),
            packages: PrimaryMap::new(),
            package_homes: FxHashMap::default(),
            member_terms: FxHashMap::default(),
            def_terms: FxHashMap::default(),
            this_classes: FxHashMap::default(),
            mutable_vars: FxHashSet::default(),
            user_extensions: FxHashSet::default(),
            has_can_equal: false,
            conversions: Vec::new(),
            opaque_aliases: Vec::new(),
            no_parameters: Rc::new(Signature::empty(ScopeId::ROOT)),
        }
    }

    /// A member joins its owner's list. No name is bound: see `Checker::publish`.
    pub fn add_term(&mut self, term: Term<'a>) -> TermId {
        let (target, owner) = (term.target, term.owner);
        self.has_can_equal |= term.name == "canEqual";
        let term = self.terms.push(term);
        match (target, owner) {
            (Target::Def(var, _), _) => {
                self.def_terms.insert(var, term);
            }
            (Target::Member(member), Some(owner)) => self.make_member(term, owner, member),
            _ => {}
        }
        term
    }

    pub fn make_member(&mut self, term: TermId, owner: ClassId, member: MemberId) {
        self.terms[term].target = Target::Member(member);
        self.member_terms.insert(member, term);
        self.classes[owner].terms.push(term);
    }

    pub fn make_mutable(&mut self, term: TermId) {
        self.terms[term].is_mutable = true;
        if let Target::Variable(var) | Target::Def(var, _) = self.terms[term].target {
            self.mutable_vars.insert(var);
        }
    }

    /// Classes are added here and to the `Program` in the same order, so one id serves both.
    pub fn add_class(&mut self, this: VarId, info: ClassInfo<'a>) -> ClassId {
        let class = self.classes.push(info);
        self.this_classes.insert(this, class);
        class
    }

    pub fn add_alias(&mut self, alias: Alias<'a>) -> AliasId {
        if alias.is_opaque {
            self.opaque_aliases.push(self.aliases.next_key());
        }
        self.aliases.push(alias)
    }

    pub fn opaque_aliases(&self) -> &[AliasId] {
        &self.opaque_aliases
    }

    /// Its members count as the user's extension methods.
    pub fn add_implicit_class(&mut self, class: ClassId) {
        let body = self.classes[class].template.and_then(|template| template.body.as_deref()).unwrap_or_default();
        self.user_extensions.extend(body.iter().filter_map(|stmt| Some(stmt.definition()?.name()?.name)));
        self.add_conversion(self.classes[class].constructor);
    }

    pub fn add_conversion(&mut self, term: TermId) {
        self.conversions.push(term);
    }

    /// The program's own: constructors of implicit classes, implicit defs and givens.
    pub fn conversions(&self) -> &[TermId] {
        &self.conversions
    }

    pub fn add_package(&mut self) -> PackageId {
        self.packages.push(Names::default())
    }

    pub fn add_inner_package(&mut self, outer: PackageId, name: Symbol) -> PackageId {
        let package = self.add_package();
        self.package_homes.insert(package, (outer, name));
        package
    }

    pub fn package_name(&self, package: PackageId) -> Option<Symbol> {
        self.package_homes.get(&package).map(|&(_, name)| name)
    }

    /// The package, and those around it.
    pub fn packages_outwards(&self, package: PackageId) -> impl Iterator<Item = PackageId> {
        std::iter::successors(Some(package), |inner| self.package_homes.get(inner).map(|&(outer, _)| outer))
    }

    pub fn add_user_extension(&mut self, name: Symbol) {
        self.user_extensions.insert(name);
    }

    /// Whether an extension method outside the library has this name.
    pub fn is_user_extension(&self, name: Symbol) -> bool {
        self.user_extensions.contains(&name)
    }

    pub fn user_extensions(&self) -> impl Iterator<Item = Symbol> {
        self.user_extensions.iter().copied()
    }

    /// Whether anything is called `canEqual`. If not, case classes do without it.
    pub fn has_can_equal(&self) -> bool {
        self.has_can_equal
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (TermId, &Term<'a>)> {
        self.terms.iter()
    }

    pub fn term_of_member(&self, member: MemberId) -> Option<TermId> {
        self.member_terms.get(&member).copied()
    }

    pub fn term_of_def(&self, var: VarId) -> Option<TermId> {
        self.def_terms.get(&var).copied()
    }

    pub fn class_of_this(&self, var: VarId) -> Option<ClassId> {
        self.this_classes.get(&var).copied()
    }

    pub fn is_mutable(&self, var: VarId) -> bool {
        self.mutable_vars.contains(&var)
    }

    /// The signature that all values share.
    pub fn no_parameters(&self) -> &Rc<Signature> {
        &self.no_parameters
    }

    pub fn term_name(&self, term: TermId) -> String {
        self[term].name.trim_end_matches('$').into()
    }

    pub fn is_sealed(&self, class: ClassId) -> bool {
        self[class].flavor == Flavor::Enum || self[class].modifiers.has(Modifier::Sealed)
    }

    pub fn is_final(&self, class: ClassId) -> bool {
        let info = &self[class];
        info.modifiers.has(Modifier::Final) || info.enumeration.is_some() || matches!(info.flavor, Flavor::Object(_))
    }

    pub fn constructor_among(&self, terms: &[TermId]) -> Option<ClassId> {
        terms.iter().find_map(|&term| match self[term].target {
            Target::Constructor(class) => Some(class),
            _ => None,
        })
    }

    pub fn is_enum_case(&self, term: TermId) -> bool {
        matches!(self[term].source, Source::Object(class) | Source::Constructor(class)
            if self[class].enumeration.is_some())
    }

    /// An enum's body sees its cases, which stand in its companion.
    pub fn enum_case_names(&self, class: ClassId) -> Option<&Names> {
        let info = &self[class];
        info.companion.filter(|_| info.flavor == Flavor::Enum).map(|companion| &self[companion].names)
    }

    pub fn can_share_name(&self, a: TermId, b: TermId) -> bool {
        let overloads = |term: TermId| match self[term].source {
            Source::Method { header, .. } => header.extension.is_some() || !header.clauses.is_empty(),
            source => matches!(source, Source::Constructor(_) | Source::Generated(_)),
        };
        overloads(a) || overloads(b)
    }

    pub fn can_override(&self, term: TermId) -> bool {
        self[term].member().is_some() && self[term].access != Access::Private
    }

    /// The method that gives `this` the type parameter in the class's self type.
    pub fn self_value(&self, class: ClassId) -> Option<TermId> {
        self[class].template?.self_type.as_ref()?;
        self[class]
            .terms
            .iter()
            .copied()
            .find(|&term| matches!(self[term].source, Source::Generated(Generated::AbstractSelf(_))))
    }

    pub fn is_made_on_demand(&self, term: TermId) -> bool {
        use Generated::*;
        matches!(
            self[term].source,
            Source::Generated(Values(_) | ValueOf(_) | FromOrdinal(_) | AbstractOrdinal | Ordinal(_))
        )
    }

    /// Whether it makes no difference when it is evaluated, or how often.
    pub fn is_stable(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Error => true,
            ExprKind::Var(var) => !self.is_mutable(*var),
            _ => false,
        }
    }

    pub fn is_path(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Var(var) => !self.is_mutable(*var),
            ExprKind::Select { receiver, member, .. } => {
                let is_stable = self
                    .term_of_member(*member)
                    .map(|term| &self[term])
                    .is_none_or(|term| !term.is_mutable && !term.is_def());
                is_stable && self.is_path(receiver)
            }
            ExprKind::Block(stmts, object) => {
                matches!(&stmts[..], [Stmt::Expr(prefix)] if self.is_path(prefix)) && self.is_path(object)
            }
            _ => false,
        }
    }
}
