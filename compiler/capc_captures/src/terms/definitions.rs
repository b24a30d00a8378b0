//! Groups of defs: first every signature, then every body.

use crate::elaborator::{BlockId, Declared, Elaborator, Enclosing};
use crate::env::{Link, Role, Site, SlotKey};
use crate::types::{Demand, Expected};
use capc_core::{Builtin, Capture, CaptureSet, Def, DefKind, Group, Header, Param, Shape, Stmt, Type};
use capc_span::Span;
use capc_typeck::tree;
use std::rc::Rc;

impl Elaborator<'_> {
    pub fn declare_group(&mut self, group: &tree::Group) {
        let is_global = self.writer.current_block() == BlockId::GLOBAL;
        for def in &group.defs {
            self.introduce(def.var, Type::default(), Role::Def(def.kind), Site::at(def.span));
            if is_global {
                self.env.scopes.make_global();
            }
        }
        for def in &group.defs {
            let uses = CaptureSet::of(self.slot(SlotKey::DefUses(def.var)));
            if !is_global {
                self.env.forbid_root(&uses);
            }
            self.env.set_uses(def.var, uses);
        }
        self.declare_classes(&group.classes);
        for def in &group.defs {
            let declared = self.scoped(|this| this.declare_def(def));
            self.declarations.add_def(def.var, declared);
        }
    }

    fn declare_def(&mut self, def: &tree::Def) -> Declared {
        let function = &def.function;
        if def.kind == tree::DefKind::Variable {
            let content = self.cell_content(&function.result, self.core.vars[def.var]);
            return Declared {
                header: Header::default(),
                result: Shape::Builtin(Builtin::Cell, Some(Rc::new(content))).pure(),
            };
        }
        let mut header = Header { type_params: self.type_params(&function.type_params), params: Vec::new() };
        for param in &function.params {
            let mut ty = self.param_type(&param.ty);
            if self.tree.main == Some(def.var) {
                ty.captures = CaptureSet::root();
            }
            self.parameter(param.var, &param.ty, ty.clone(), def.span);
            header.params.push(Param { var: param.var, ty });
        }
        Declared { header, result: self.annotation(&function.result) }
    }

    pub fn local_group(&mut self, group: &tree::Group) {
        self.declare_group(group);
        let mut defs = Vec::new();
        if self.env.agenda.runs_backwards() {
            defs.extend(group.defs.iter().rev().map(|def| self.def(def)));
            defs.reverse();
            group.classes.iter().rev().for_each(|&class| self.class_body(class));
        } else {
            group.classes.iter().for_each(|&class| self.class_body(class));
            defs.extend(group.defs.iter().map(|def| self.def(def)));
        }
        self.writer.push(Stmt::Group(Group { defs, classes: group.classes.clone() }));
    }

    pub fn def(&mut self, def: &tree::Def) -> Def {
        capc_span::activity::start_definition(self.core.vars[def.var].text);
        let declared = self.declarations.def(def.var).expect("its group has declared it");
        let Declared { header, result } = &*declared;
        let (function, span) = (&def.function, def.span);
        let demand = Demand::Annotation(function.result.written);
        let enclosing = Enclosing { is_nested: true, depth: self.enclosing.depth + 1, ..self.enclosing.clone() };
        let body = self.within(enclosing, |this| {
            header.params.iter().for_each(|param| this.env.scopes.enter(param.var));
            this.block(|this| match (def.kind, &result.shape, &function.body) {
                (tree::DefKind::Plain, ..) => this.returnable_body(function, result, span),
                (tree::DefKind::Variable, Shape::Builtin(_, Some(content)), Some(value)) => {
                    this.new_cell(content, value, demand, span)
                }
                _ => this.body_of(function, Expected::new(result, demand), span),
            })
        });
        let uses = self.env[def.var].ty.captures.clone();
        let (used, site) = self.uses_of(&body, header, span);
        if let Err(uncovered) = self.env.subcapture(&used, &uses, &site) {
            self.unnamed_use(&uncovered, &site);
        }
        let result =
            if def.kind == tree::DefKind::Plain { self.env.finished(result) } else { self.lazy_result(def, result) };
        self.describe_def(def, &declared);
        let kind = match def.kind {
            tree::DefKind::Plain => DefKind::Plain,
            tree::DefKind::Object => DefKind::Object,
            tree::DefKind::Lazy | tree::DefKind::Variable => DefKind::Lazy,
        };
        Def {
            var: def.var,
            kind,
            uses: self.env.tracked(&uses),
            header: self.env.finished_header(header),
            result,
            body,
            span,
        }
    }

    /// A tracked lazy value is known by its def's name: the def takes over its set, and each use narrows to the def.
    fn lazy_result(&mut self, def: &tree::Def, result: &Type) -> Type {
        let is_global = self.env.scopes.is_global(def.var);
        let is_new_root = is_global
            && def.kind == tree::DefKind::Lazy
            && def.function.body.as_ref().is_some_and(|body| self.makes_capability(body))
            && self.env.is_pure(result);
        if is_new_root && let Some(slot) = self.env.slot_in(&result.captures) {
            self.env.grow(slot, Capture::Root, vec![Link { capture: Capture::Root, span: Span::NONE }]);
        }
        let mut ty = self.env.finished(result);
        if !self.env.is_pure(result) {
            // A global `T^` is a root of its own. An `A => B` is only Scala's usual arrow, and holds what its body uses.
            let may_be_root = is_global && !matches!(ty.shape, Shape::Function(_));
            let named = ty.captures.iter().filter(|&capture| may_be_root || capture != Capture::Root).collect();
            let site = Site::at(def.span);
            if let Err(uncovered) = self.env.subcapture(&named, &self.env[def.var].ty.captures.clone(), &site) {
                self.unnamed_use(&uncovered, &site);
            }
            ty.captures = CaptureSet::root();
        }
        ty
    }
}
