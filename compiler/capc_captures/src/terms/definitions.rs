//! Groups of defs: first every signature, then every body.

use crate::elaborator::{Declared, Elaborator, Enclosing};
use crate::env::{Role, Site, SlotKey};
use crate::types::{Demand, Expected, Owner};
use capc_core::{Builtin, Capture, CaptureSet, Def, DefKind, Group, Header, Param, Shape, Stmt, Type};
use capc_typeck::tree;
use std::rc::Rc;

impl Elaborator<'_> {
    pub fn declare_group(&mut self, group: &tree::Group, late_members: &[tree::MemberId]) {
        let is_global = self.env.agenda.is_idle();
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
        let enclosing = Enclosing { outside_signatures: Some(self.env.scopes.now()), ..self.enclosing.clone() };
        self.within(enclosing, |this| {
            this.declare_classes(&group.classes, late_members);
            for def in &group.defs {
                this.enclosing.is_user_code = this.sources.is_user_code(def.span);
                let declared = this.scoped(|this| this.declare_def(def));
                this.declarations.add_def(def.var, declared);
            }
        });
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
        let written: Vec<&tree::Param> = function.params.iter().collect();
        let roots = self.implicit_sets(Owner::Def(def.var), function.result.id, &written, &mut header.type_params);
        for (param, roots) in function.params.iter().zip(roots) {
            let mut ty = self.param_type(&param.ty, roots);
            if self.tree.main == Some(def.var) {
                ty.captures = CaptureSet::root();
            }
            self.parameter(param.var, &param.ty, ty.clone(), def.span);
            header.params.push(Param { var: param.var, ty });
        }
        Declared { header, result: self.annotation(&function.result) }
    }

    pub fn local_group(&mut self, group: &tree::Group) {
        self.declare_group(group, &[]);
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
        let (depth, is_user_code) = (self.enclosing.depth + 1, self.sources.is_user_code(span));
        let enclosing = Enclosing { is_nested: true, depth, is_user_code, ..self.enclosing.clone() };
        let body = self.within(enclosing, |this| {
            this.enter_sets(&header.type_params);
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
        self.charge_def(def, &used, &site);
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

    fn charge_def(&mut self, def: &tree::Def, used: &CaptureSet, site: &Site) {
        if let Err(uncovered) = self.env.subcapture(used, &self.env[def.var].ty.captures.clone(), site) {
            self.unnamed_use(&uncovered, site);
        }
    }

    /// A tracked lazy value is known by its def's name: the def takes over its set, and each use narrows to the def.
    fn lazy_result(&mut self, def: &tree::Def, result: &Type) -> Type {
        let is_global = self.env.scopes.is_global(def.var);
        // A local value that is declared `T^` would otherwise hold only what its body uses.
        if !is_global
            && result.captures.has_root()
            && self.is_new_capability(&result.shape)
            && self.env.tracked(&CaptureSet::of(def.var)).is_empty()
            && let Some(origin) = self.origin(def.span)
        {
            self.charge_def(def, &CaptureSet::of(origin), &Site::at(def.span));
        }
        let mut ty = self.env.finished(result);
        if !self.env.is_pure(result) {
            // A global `T^` is a root of its own. An `A => B` is only Scala's usual arrow, and holds what its body uses.
            let may_be_root = is_global && !matches!(ty.shape, Shape::Function(_));
            let named = ty.captures.iter().filter(|&capture| may_be_root || capture != Capture::Root).collect();
            self.charge_def(def, &named, &Site::at(def.span));
            ty.captures = CaptureSet::root();
        }
        ty
    }
}
