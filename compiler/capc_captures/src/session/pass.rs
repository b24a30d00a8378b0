//! One pass over a part of a session.

use crate::Definition;
use crate::classes::placeholder;
use crate::elaborator::{Elaborator, Report};
use crate::env::{Role, Site};
use capc_core::{ClassId, Def, EntityRef, Group, MethodId, Param, Stmt, VarId};
use capc_span::{Diagnostic, Span, codes};
use capc_typeck::Part;
use capc_typeck::tree::{self, MemberId};

/// A part's Core.
#[derive(Default)]
pub(super) struct Draft {
    pub globals: Group,
    pub granted: Vec<Param>,
    pub stmts: Vec<Stmt>,
    pub added_methods: Vec<MethodId>,
    /// The members that those belong to.
    added_members: Vec<MemberId>,
    /// The variables that are in scope after the last statement.
    variables: Vec<VarId>,
}

/// What is elaborated on its own, and again when a slot that it read grows.
#[derive(Clone, Copy)]
enum Unit<'p> {
    Def(usize, &'p tree::Def),
    Class(ClassId),
    Member(MemberId),
    Statements,
}

impl Elaborator<'_> {
    /// Gives Core's tables the rows that the tree's have gained.
    pub(super) fn catch_up_with_tree(&mut self) {
        let (tree, core) = (self.tree, &mut self.core);
        tree.vars.values().skip(core.vars.len()).for_each(|var| _ = core.vars.push(var.name));
        tree.type_vars.values().skip(core.type_vars.len()).for_each(|&name| _ = core.type_vars.push(name));
        for index in core.classes.len()..tree.classes.len() {
            core.classes.push(placeholder(&tree.classes[ClassId::new(index)]));
        }
        self.set_params.add_written(tree, &mut core.vars);
    }

    pub(super) fn pass_over_part(
        &mut self,
        part: &Part,
        lacking_accessors: &[MemberId],
    ) -> Result<(Draft, Vec<Report>), Box<Diagnostic>> {
        self.start_afresh(part);
        let added_members = [&part.members[..], lacking_accessors].concat();
        let mut draft = Draft { added_members, ..Draft::default() };
        draft.globals.defs.extend(self.declare_session_origin());
        self.declare_group(&part.globals, &draft.added_members);
        for tree::Param { var, ty } in &part.granted {
            let ty = self.written(&ty.ty, Span::NONE);
            self.introduce(*var, ty.clone(), Role::Value, Site::default());
            draft.granted.push(Param { var: *var, ty });
        }
        let mut reports = vec![std::mem::take(&mut self.report)];

        let defs = part.globals.defs.iter().enumerate().map(|(index, def)| Unit::Def(index, def));
        let classes = part.globals.classes.iter().copied().map(Unit::Class);
        let members = draft.added_members.iter().copied().map(Unit::Member);
        let units: Vec<Unit> = defs.chain(classes).chain(members).chain([Unit::Statements]).collect();
        let mut defs: Vec<Option<Def>> = vec![None; part.globals.defs.len()];
        let outcome = self.run_units(units.len(), |this, unit| match units[unit] {
            Unit::Def(index, def) => defs[index] = Some(this.def(def)),
            Unit::Class(class) => this.class_body(class),
            Unit::Member(member) => this.late_member_body(member),
            Unit::Statements => (draft.stmts, draft.variables) = this.top_level_statements(&part.stmts),
        });
        reports.extend(outcome.map_err(|unit| {
            self.withdraw(&draft);
            crate::errors::does_not_settle(self.name_of_unit(units[unit], part))
        })?);
        self.check_super_calls(part.classes.iter().copied());
        self.check_written_bounds(&part.written_bounds);
        reports.push(std::mem::take(&mut self.report));
        draft.globals.defs.extend(defs.into_iter().flatten());
        draft.globals.classes = part.globals.classes.clone();
        Ok((draft, reports))
    }

    /// Forgets what earlier passes over the part have found.
    fn start_afresh(&mut self, part: &Part) {
        self.env.start_pass();
        (self.clues, self.projected, self.work) = Default::default();
        self.set_params.forget_implicit();
        for &class in &part.classes {
            self.core.classes[class] = placeholder(&self.tree.classes[class]);
            self.declarations.forget_class(class, &self.tree.classes[class].members);
        }
    }

    fn name_of_unit(&self, unit: Unit, part: &Part) -> capc_core::Name {
        match unit {
            Unit::Def(_, def) => self.tree.vars[def.var].name,
            Unit::Class(class) => self.tree.classes[class].name,
            Unit::Member(member) => self.tree.members[member].name,
            Unit::Statements => {
                let span = part.stmts.iter().find_map(|stmt| match stmt {
                    tree::Stmt::Val { value, .. } | tree::Stmt::Expr(value) => Some(value.span),
                    _ => None,
                });
                capc_core::Name { text: "this entry".into(), span: span.unwrap_or_default() }
            }
        }
    }

    /// They stand in the block of the globals. Their scope ends here, since an earlier unit may still run again.
    fn top_level_statements(&mut self, stmts: &[tree::Stmt]) -> (Vec<Stmt>, Vec<VarId>) {
        let (scope, known) = (self.env.scopes.mark(), self.writer.known().mark());
        self.enclosing.is_user_code = true;
        stmts.iter().for_each(|stmt| self.stmt(stmt));
        self.enclosing.is_user_code = false;
        let variables = self.env.scopes.started_since(&scope).to_vec();
        self.env.scopes.leave(scope);
        self.writer.known_mut().leave(known);
        (self.writer.drain().collect(), variables)
    }

    /// Brings the part's variables into scope for good, with all that the kernel knows of them.
    pub(super) fn continue_after(&mut self, draft: &Draft) {
        draft.variables.iter().for_each(|&var| self.env.scopes.resume(var));
        for stmt in &draft.stmts {
            if let Stmt::Let { var, value, .. } = stmt {
                self.writer.known_mut().note(*var, &value.op);
            }
        }
    }

    fn methods_of(&self, members: &[MemberId]) -> Vec<MethodId> {
        let infos = members.iter().map(|&member| &self.declarations[member]);
        infos.flat_map(|info| info.method.into_iter().chain(info.setter)).collect()
    }

    /// Takes a pass's methods out of the earlier classes.
    pub(super) fn withdraw(&mut self, draft: &Draft) {
        for method in self.methods_of(&draft.added_members) {
            self.core.classes[self.core.methods[method].owner].methods.retain(|&other| other != method);
        }
        for &member in &draft.added_members {
            let info = self.declarations.member_mut(member);
            (info.method, info.setter) = (None, None);
        }
    }

    pub(super) fn finish_part(&mut self, part: &Part, draft: &mut Draft) {
        self.finish_classes(part.classes.iter().copied());
        draft.added_methods = self.methods_of(&draft.added_members);
        draft.added_methods.iter().for_each(|&method| self.finish_method(method));
    }

    /// The bound of `this` may be wider, for the sake of later subclasses.
    pub(super) fn describe_instances(&self, classes: &[ClassId], definitions: &mut [Definition]) {
        for class in classes.iter().map(|&class| &self.core.classes[class]) {
            if let Ok(at) = definitions.binary_search_by_key(&class.name.span, |definition| definition.name) {
                definitions[at].captures = self.printer(class.name.span).set(&class.uses);
            }
        }
    }

    pub(super) fn explain_frozen_sets(&self, errors: &mut [Diagnostic]) {
        for error in errors {
            if matches!(error.code, codes::CAPTURES_TOO_MUCH | codes::EXCEEDS_THIS | codes::BAD_OVERRIDE)
                && self.env.has_pressed_a_frozen_slot()
            {
                error.notes.push(
                    "a set that an earlier entry has inferred cannot grow; enter that again, with the set written"
                        .into(),
                );
            }
        }
    }
}
