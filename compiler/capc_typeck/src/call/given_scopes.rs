//! Which givens a scope or a type offers.

use super::givens::Origin;
use super::indices::Need;
use crate::checker::Checker;
use crate::declare::TypePlace;
use crate::infer::Subtyping;
use crate::names::{Exporter, FrameKind, Prefix, ScopeId};
use crate::symbols::{Flavor, Term, TermId};
use crate::types::{ClassId, Form, Shape, Type};
use capc_span::{Span, Symbol};
use capc_syntax::ast::{self, Ident, Modifier};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SelfUse {
    /// It would need its own value to compute that value.
    AtOnce,
    /// In a lambda, a by-name argument or a local def.
    Later,
}

impl<'a> Checker<'a> {
    pub(super) fn givens_in_frame(&mut self, frame: ScopeId, need: Need, span: Span) -> Vec<TermId> {
        let mut givens = match &self.scopes[frame].kind {
            FrameKind::Local(names) => names.givens.clone(),
            &FrameKind::Package(package) => {
                [self.package_givens(package, need), self.exported_givens(Exporter::Package(package))].concat()
            }
            &FrameKind::Class { class, .. } => {
                let classes = std::iter::once(class).chain(self.required_classes(class));
                classes.collect::<Vec<_>>().into_iter().flat_map(|class| self.member_givens(class)).collect()
            }
            FrameKind::Import(import) => {
                let selectors = &import.syntax.selectors;

                let mut givens = match self.import_prefix(frame) {
                    Some(Prefix::Package(package)) => {
                        [self.package_givens(package, need), self.exported_givens(Exporter::Package(package))].concat()
                    }
                    Some(Prefix::Value(value)) => {
                        self.solver.class_of(&value.ty).map(|class| self.member_givens(class)).unwrap_or_default()
                    }
                    None => Vec::new(),
                };
                givens.retain(|&given| {
let names_it = |selector: &&ast::Selector| matches!(selector, ast::Selector::Name { name, .. } if name.name == self.symbols[given].name);
let is_imported = match selectors.iter().find(names_it) { Some(selector) => self.imports_given(selector, given, frame), None => selectors.iter().any(|selector| self.imports_given(selector, given, frame)) };
is_imported && self.is_term_accessible(given) });
                givens
            }
            FrameKind::Lifted(_) | FrameKind::Header(_) | FrameKind::Body(_) | FrameKind::Delayed => Vec::new(),
        };
        givens.retain(|&given| span.start >= self.symbols[given].visible_from);
        givens
    }

    /// How a use of the given here would run, if here is its own right side.
    pub(super) fn self_use(&self, given: TermId) -> Option<SelfUse> {
        if self.symbols[given].header().is_some_and(|header| header.type_params.len() + header.clauses.len() > 0) {
            return None;
        }
        let mut timing = SelfUse::AtOnce;
        for frame in self.scopes.enclosing() {
            match self.scopes[frame].kind {
                FrameKind::Body(body) if body == given => return Some(timing),
                FrameKind::Body(_) | FrameKind::Delayed => timing = SelfUse::Later,
                FrameKind::Class { .. } => break,
                _ => {}
            }
        }
        None
    }

    fn imports_given(&mut self, selector: &'a ast::Selector, given: TermId, frame: ScopeId) -> bool {
        match selector {
            ast::Selector::Name { name, rename } => {
                name.name == self.symbols[given].name && !rename.is_some_and(Ident::is_wildcard)
            }
            ast::Selector::Wildcard(_) => self.symbols[given].modifiers.has(Modifier::Implicit),
            ast::Selector::Given { ty: None, .. } => true,
            ast::Selector::Given { ty: Some(ty), .. } => {
                let filter = self.in_scope(frame, |this| this.written_type_in(ty, TypePlace::Pattern));
                self.probe(|this| {
                    let (_, _, _, result) = this.instantiate_given(given, Origin::Frame(frame), ty.span);
                    this.conforms(&result, &filter)
                })
            }
        }
    }

    pub(super) fn member_givens(&mut self, class: ClassId) -> Vec<TermId> {
        let lineage = self.lineage(class);
        let mut givens: Vec<_> =
            lineage.into_iter().flat_map(|owner| self.symbols[owner].names.givens.iter().copied()).collect();
        givens.retain(|&given| {
            let Term { name, owner, .. } = self.symbols[given];
            let is_overridden = owner != Some(class)
                && self
                    .families(class, name)
                    .iter()
                    .any(|family| family[1..].contains(&given) && self.symbols[family[0]].is_given);
            !is_overridden && self.is_term_accessible(given)
        });
        givens.extend(self.exported_givens(Exporter::Class(class)));
        givens
    }

    fn exported_givens(&mut self, exporter: Exporter) -> Vec<TermId> {
        let mut givens = Vec::new();
        self.search_exports(exporter, Symbol::default(), |this, frame| {
            givens.extend(this.givens_in_frame(frame, Need::Anything, Span::NONE));
            None::<()>
        });
        givens
    }

    /// The companions of the classes in the type and of their ancestors, and the objects that hold those classes.
    pub(super) fn implicit_scope(&mut self, ty: &Type) -> Vec<(TermId, ClassId)> {
        let (mut parts, mut opaque) = (vec![ty.clone()], Vec::new());
        let (mut classes, mut variables) = (Vec::new(), FxHashSet::default());
        while let Some(part) = parts.pop() {
            self.solver.contains(&part, &mut |shape| {
                match *shape {
                    Shape::Class(class, _) if !classes.contains(&class) => classes.push(class),
                    Shape::Erasable(ref erasable) if let Form::Opaque { name, .. } = erasable.form => opaque.push(name),
                    Shape::Param(var) => classes.extend(self.solver.class_of(&Type::param(var))),
                    Shape::Infer(var) if variables.insert(var) => {
                        parts.extend(self.solver.lower_bounds(var).into_iter().chain(self.solver.upper_bounds(var)))
                    }
                    _ => {}
                }
                false
            });
        }
        classes.splice(..0, opaque.into_iter().flat_map(|name| self.opaque_holders(name)));
        let mut objects = Vec::new();
        for class in classes.into_iter().flat_map(|class| self.lineage(class)).collect::<Vec<_>>() {
            let holders = std::iter::successors(Some(class), |&inner| self.symbols[inner].owner);
            for holder in holders.chain(self.symbols[class].companion) {
                if let Flavor::Object(object) = self.symbols[holder].flavor
                    && !objects.contains(&(object, holder))
                    && self.symbols[holder].outer.is_none_or(|_| {
                        self.scopes.enclosing().any(|frame| {
                            let owner = self.symbols[holder].owner;
                            matches!(self.scopes[frame].kind, FrameKind::Class { class, .. } if Some(class) == owner)
                        })
                    })
                {
                    objects.push((object, holder));
                }
            }
        }
        objects
    }
}
