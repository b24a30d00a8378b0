//! `export path.name`, which makes a member of `path` a member of the class or package around the clause.
//!
//! Nothing is generated for it. Where the holder has no definition of a name, its exports are searched as imports
//! would be, and the use is given the longer path: with `export engine.start` in `Car`, `car.start` is
//! `car.engine.start`. Only a def that implements an abstract one needs a forwarder, which `class::forwarders` writes.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::names::{FrameKind, Prefix, ScopeId, TypeName};
use crate::symbols::{PackageId, Progress, TermId, Terms};
use crate::tree::{Args, Expr, ExprKind};
use crate::types::ClassId;
use capc_span::{Span, Symbol};
use capc_syntax::ast::{self, Ident};
use std::rc::Rc;

/// A class or a package, as something that has exports.
#[derive(Clone, Copy)]
pub enum Exporter {
    Package(PackageId),
    Class(ClassId),
}

impl Checker<'_> {
    pub fn add_export(&mut self, home: ScopeId, frame: ScopeId) {
        if matches!(self.scopes[frame].kind, FrameKind::Import(_)) {
            self.names_mut(home).exports.push(frame);
        }
    }

    pub fn exporter_of(&self, prefix: &Prefix) -> Option<Exporter> {
        match prefix {
            Prefix::Package(package) => Some(Exporter::Package(*package)),
            Prefix::Value(value) => self.solver.class_of(&value.ty).map(Exporter::Class),
        }
    }

    /// The import frame of each export clause, the inherited ones included.
    pub fn export_frames(&self, exporter: Exporter) -> Vec<ScopeId> {
        match exporter {
            Exporter::Package(package) => self.symbols[package].exports.clone(),
            Exporter::Class(class) => {
                let lineage = std::iter::once(&class).chain(&self.program.classes[class].linearization);
                lineage.flat_map(|&owner| self.symbols[owner].names.exports.iter().copied()).collect()
            }
        }
    }

    /// The first answer that `look` gives for one of the clauses. Exports may form a cycle, so a search for a name tries
    /// each clause once.
    pub fn search_exports<T>(
        &mut self,
        exporter: Exporter,
        name: Symbol,
        mut look: impl FnMut(&mut Self, ScopeId) -> Option<T>,
    ) -> Option<T> {
        let is_outermost = self.demand.searched_exports.is_empty();
        let found = self.export_frames(exporter).into_iter().find_map(|frame| {
            if self.demand.searched_exports.contains(&(frame, name)) || !self.may_export(frame, name) {
                return None;
            }
            // Finding what the clause's path means takes searches of its own.
            let interrupted = std::mem::take(&mut self.demand.searched_exports);
            self.import_prefix(frame);
            self.demand.searched_exports = interrupted;
            self.demand.searched_exports.push((frame, name));
            look(self, frame)
        });
        if is_outermost {
            self.demand.searched_exports.clear();
        }
        found
    }

    /// Whether the clause's path is worth resolving for `name`, or for givens if that is empty. In
    /// `val motor = Motor(); export motor.*`, finding `Motor` must not ask for the type of `motor`.
    fn may_export(&mut self, frame: ScopeId, name: Symbol) -> bool {
        let FrameKind::Import(export) = &self.scopes[frame].kind else { return false };
        let ast::Import { prefix, selectors, .. } = export.syntax;
        let selects = |selector: &ast::Selector| match selector {
            ast::Selector::Name { name: original, rename } => {
                name.is_empty() || rename.unwrap_or(*original).name == name
            }
            _ => true,
        };
        let Some(first) = prefix.iter().find(|part| part.name != "this") else { return selectors.iter().any(selects) };
        let beside = self.names_mut(self.scopes.home(frame)).terms.get(&first.name).cloned().unwrap_or_default();
        let lacks_type = |term: &TermId| {
            self.symbols[*term].result.is_none()
                && (self.symbols[*term].progress == Progress::Running || self.demand.resolving.contains(term))
        };
        selectors.iter().any(selects) && !beside.iter().any(lacks_type)
    }

    pub fn exported_terms(&mut self, exporter: Exporter, name: Symbol) -> Terms {
        let terms = self.search_exports(exporter, name, |this, frame| {
            let (prefix, original) = this.imported(frame, name)?;
            Some(this.in_scope(frame, |this| this.terms_of_prefix(&prefix, original))).filter(|terms| !terms.is_empty())
        });
        terms.unwrap_or_default()
    }

    pub fn exported_type(&mut self, exporter: Exporter, name: Symbol) -> Option<TypeName> {
        self.search_exports(exporter, name, |this, frame| {
            let (prefix, original) = this.imported(frame, name)?;
            this.type_of_prefix(&prefix, original)
        })
    }

    /// The receiver of `term`, which was found under `name` as a member of `holder` or through its exports.
    pub fn exported_receiver(&mut self, holder: Prefix, term: TermId, name: Ident) -> Option<Expr> {
        let exporter = self.exporter_of(&holder).filter(|&exporter| !self.export_frames(exporter).is_empty());
        let direct = holder.into_value();
        match exporter {
            Some(Exporter::Class(class))
                if self.families(class, name.name).iter().any(|family| family.contains(&term)) =>
            {
                direct
            }
            Some(exporter) => self.receiver_in_exports(exporter, direct.as_ref(), term, name).or(direct),
            None => direct,
        }
    }

    /// The longer path that one of the clauses gives to `term`. `instance` is the exporter, if that is a class.
    pub fn receiver_in_exports(
        &mut self,
        exporter: Exporter,
        instance: Option<&Expr>,
        term: TermId,
        name: Ident,
    ) -> Option<Expr> {
        let owner = self.symbols[term].owner?;
        self.search_exports(exporter, name.name, |this, frame| {
            let (prefix, original) = match this.imported(frame, name.name) {
                None if this.symbols[term].is_given => (this.import_prefix(frame)?, name.name),
                named => named?,
            };
            let prefix = match prefix {
                Prefix::Value(path) => Prefix::Value(Rc::new(this.rebase(&path, frame, instance, name.span))),
                package => package,
            };
            let receiver = this.exported_receiver(prefix, term, Ident { name: original, ..name })?;
            this.solver.class_of(&receiver.ty).is_some_and(|class| this.derives(class, owner)).then_some(receiver)
        })
    }

    /// A use of an export selects its path on another object, which changes the class. So a session, which has yet to
    /// see the uses, does that now.
    pub fn open_exported_paths(&mut self, class: ClassId) {
        for frame in self.symbols[class].names.exports.clone() {
            if let Some(Prefix::Value(path)) = self.import_prefix(frame) {
                let other = Expr { ty: self.this_type_of(self.scopes.home(frame)), ..Expr::error(path.span) };
                self.in_scope(frame, |this| this.rebase(&path, frame, Some(&other), path.span));
            }
        }
    }

    /// The path of the export clause `frame`, with `instance` in the place of its class's `this`.
    fn rebase(&mut self, path: &Expr, frame: ScopeId, instance: Option<&Expr>, span: Span) -> Expr {
        let (&FrameKind::Class { class, this, .. }, Some(instance)) =
            (&self.scopes[self.scopes.home(frame)].kind, instance)
        else {
            return Expr { span, ..path.clone() };
        };
        match path.kind {
            ExprKind::Var(var) if var == this => instance.clone(),
            ExprKind::Var(var) => {
                let index = self
                    .signature(self.symbols[class].constructor)
                    .params
                    .iter()
                    .position(|param| param.var == Some(var));
                index.map_or_else(
                    || Expr { span, ..path.clone() },
                    |index| self.read(self.symbols[class].params[index], Some(instance.clone()), span),
                )
            }
            ExprKind::Select { ref receiver, member, .. } => {
                let receiver = self.rebase(receiver, frame, Some(instance), span);
                let substitution = self.seen_from(&instance.ty, class);
                let ty = self.solver.substitute(&path.ty, &substitution);
                self.program.select_member(receiver, member, Args::default(), ty, span)
            }
            _ => path.clone(),
        }
    }
}
