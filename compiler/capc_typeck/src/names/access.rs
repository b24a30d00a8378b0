//! `private` and `protected`, with and without a qualifier.

use crate::checker::Checker;
use crate::declare::Site;
use crate::names::{FrameKind, TypeName};
use crate::symbols::{Access, Boundary, Source, TermId};
use crate::types::ClassId;
use capc_span::{Diagnostic, codes};
use capc_syntax::ast::{self, Ident, Modifier};

impl Checker<'_> {
    pub fn access_of(&mut self, modifiers: &ast::Modifiers, site: Site) -> Access {
        let in_library = self.scopes[site.home].in_library;
        let is_protected = modifiers.has(Modifier::Protected);
        match modifiers.within {
            Some(within) if within.name == "scala" && in_library => Access::Library,
            Some(within) if within.name != "this" => match self.boundary(within, site) {
                Some(boundary) if is_protected => Access::ProtectedWithin(boundary),
                Some(boundary) => Access::Within(boundary),
                None => Access::Public,
            },
            _ if modifiers.has(Modifier::Private) => match (site.owner, &self.scopes[site.home].kind) {
                (None, _) if in_library => Access::Library,
                (None, &FrameKind::Package(package)) => Access::Within(Boundary::Package(package)),
                _ => Access::Private,
            },
            _ if is_protected => Access::Protected,
            _ => Access::Public,
        }
    }

    /// The nearest class, object or package of this name around the definition.
    fn boundary(&mut self, name: Ident, site: Site) -> Option<Boundary> {
        let named =
            |class: ClassId| (self.program.classes[class].name.text == name.name).then_some(Boundary::Class(class));
        let around = self.scopes.outwards(site.scope).find_map(|frame| match self.scopes[frame].kind {
            FrameKind::Class { class, .. } => named(class),
            FrameKind::Package(package) => self
                .symbols
                .packages_outwards(package)
                .find(|&package| self.symbols.package_name(package) == Some(name.name))
                .map(Boundary::Package),
            _ => None,
        });
        let found = site.owner.and_then(named).or(around);
        if found.is_none() && !name.is_missing() {
            let message = format!("no class, object or package called `{}` lies around this definition", name.name);
            let warning = Diagnostic::warning(codes::UNKNOWN_QUALIFIER, name.span, message);
            self.reports
                .add(warning.note("so the definition is public").help("name one that does, or drop the qualifier"));
        }
        found
    }

    pub fn is_term_accessible(&mut self, term: TermId) -> bool {
        match self.symbols[term].source {
            Source::Constructor(class) => self.is_type_accessible(TypeName::Class(class)),
            _ => self.is_accessible(self.symbols[term].access, self.symbols[term].owner),
        }
    }

    pub fn is_type_accessible(&mut self, name: TypeName) -> bool {
        match name {
            TypeName::Class(class) => self.is_accessible(self.symbols[class].access, self.symbols[class].owner),
            TypeName::Alias(alias) => self.is_accessible(self.symbols[alias].access, self.symbols[alias].owner),
            _ => true,
        }
    }

    pub fn is_accessible(&mut self, access: Access, owner: Option<ClassId>) -> bool {
        match (access, owner) {
            (Access::Library, _) => self.scopes.in_library(),
            (Access::Within(boundary), _) => self.is_within(boundary),
            (Access::ProtectedWithin(boundary), _) => {
                self.is_within(boundary) || owner.is_some() && self.is_accessible(Access::Protected, owner)
            }
            (Access::Public, _) | (_, None) => true,
            (Access::Private, Some(owner)) => self.is_within(Boundary::Class(owner)),
            (Access::Protected, Some(owner)) => self.is_in_class(|this, class| this.derives(class, owner)),
        }
    }

    fn is_within(&mut self, boundary: Boundary) -> bool {
        match boundary {
            Boundary::Class(wanted) => self.is_in_class(|_, class| class == wanted),
            Boundary::Package(wanted) => self.scopes.enclosing().any(|frame| match self.scopes[frame].kind {
                FrameKind::Package(package) => self.symbols.packages_outwards(package).any(|outer| outer == wanted),
                _ => false,
            }),
        }
    }

    /// Whether a class around the current scope, or its companion, passes the test.
    fn is_in_class(&mut self, test: impl Fn(&mut Self, ClassId) -> bool) -> bool {
        let inside = self.find_in_frames(|this, frame| {
            let (FrameKind::Class { class, .. } | FrameKind::Header(class)) = this.scopes[frame].kind else {
                return None;
            };
            (test(this, class) || this.symbols[class].companion.is_some_and(|other| test(this, other))).then_some(())
        });
        inside.is_some()
    }
}
