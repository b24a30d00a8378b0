//! Where a script's definitions stand in Core.
//!
//! The capabilities are parameters of the entry point, and the script's `val`s are its local variables, so what names
//! them must stand inside it. But a local class cannot be tested for everywhere, and a local def cannot be used ahead
//! of a `val`. So each definition stays global if it can, and otherwise stands just after the last `val` that it needs,
//! directly or not.
//!
//! ```text
//! def report() = println(total)          case class Item(price: Int)
//! case class Item(price: Int)            def main$(console, …) =
//! val total = readInt() + Item(2).price    val total = readInt() + Item(2).price
//! report()                                 def report() = println(total)
//!                                          report()
//! ```
//!
//! Three steps come first, so that classes behave as they would at the top level. `passing` gives their methods the
//! capabilities as parameters, `allowance` serves the classes that still keep one, and `shared_values` makes globals
//! of the `val`s that classes name.

use super::dependencies::{Named, Node, Places, Users, visit_class};
use super::purity::Purity;
use super::survey::Survey;
use crate::checker::Checker;
use crate::library::Library;
use crate::tree::visit::{Visitor, walk_expr, walk_pattern};
use crate::tree::{Expr, ExprKind, Group, Param, Pattern, PatternKind, Program, Stmt};
use crate::types::{ClassId, Shape, VarId};
use capc_span::SourceMap;
use rustc_hash::FxHashSet;

/// A script while it is taken out of its entry point.
pub(super) struct Placement<'p> {
    pub program: &'p mut Program,
    pub sources: &'p SourceMap,
    pub library: &'p Library,
    pub platform: Vec<Param>,
    /// The variables of `platform`, and then the statements' `CanThrow`.
    pub params: Vec<VarId>,
    pub lines: Vec<Line>,
    pub survey: Survey,
}

/// A statement of the script, with what it names.
pub(super) struct Line {
    pub stmt: Stmt,
    pub named: Named,
}

impl Line {
    pub fn names_any(&self, nodes: &FxHashSet<Node>) -> bool {
        self.named.nodes.keys().any(|node| nodes.contains(node))
    }
}

impl Checker<'_> {
    /// Runs once the tree is finished.
    pub fn place_script(&mut self) {
        let Some(script) = self.script.take() else { return };
        let exception = self.library_class("Exception");
        let objects: Vec<_> = self.symbols.terms().filter_map(|(_, term)| term.object_class()).collect();
        let defs = &mut self.program.globals.defs;
        let Some(index) = defs.iter().position(|def| Some(def.var) == script.start) else { return };
        let mut main = defs.remove(index);
        let platform = main.function.params.clone();
        let mut params: Vec<_> = platform.iter().map(|param| param.var).collect();
        if let Some(Expr { kind: ExprKind::Try { capabilities, .. }, .. }) = &main.function.body {
            params.extend(capabilities.iter().map(|param| param.var));
        }
        if let Some(stmts) = main.function.body.as_mut().and_then(statements_of) {
            let lines = stmts.drain(..).map(|stmt| Line { stmt, named: Named::default() }).collect();
            let (program, sources, library) = (&mut self.program, &*self.sources, &self.library);
            let mut placement =
                Placement { program, sources, library, platform, params, lines, survey: Survey::default() };
            placement.survey_again();
            let mut users = placement.survey.users();
            if script.has_statements() {
                placement.check_main_is_called(&users, script.span, &mut self.reports);
                placement.defer_recursive_values(&mut users);
                placement.check_order(&users, &mut self.reports);
            }
            let entry_object = placement.hand_over_started(&script.started);
            placement.pass_capabilities(&objects, entry_object);
            placement.allow_capabilities(exception);
            placement.lift_values();
            let places = placement.places_with_ancestors();
            *stmts = placement.interleave(&places);
        }
        self.program.globals.defs.push(main);
    }
}

impl Placement<'_> {
    /// Follows each step that changes what the code names.
    pub(super) fn survey_again(&mut self) {
        self.survey = Survey::of(self.program, self.sources);
        self.lines.iter_mut().for_each(|line| line.named = Named::in_stmt(self.program, &mut line.stmt));
    }

    pub(super) fn purity(&self) -> Purity<'_> {
        Purity { program: self.program, sources: self.sources }
    }

    pub(super) fn visit_all(&mut self, visitor: &mut impl Visitor) {
        self.lines.iter_mut().for_each(|line| visitor.stmt(&mut line.stmt));
        let defs = self.program.globals.defs.iter_mut().filter(|def| self.sources.is_user_code(def.span));
        defs.for_each(|def| visitor.function(&mut def.function));
        self.survey.classes.iter().for_each(|&class| visit_class(visitor, self.program, class));
    }

    pub(super) fn places(&self, users: &Users) -> Places {
        users.places(self.lines.iter().map(|line| &line.stmt), &self.params)
    }

    /// A local class can be tested for only on a class of the same block, so if a pattern does that, its
    /// ancestors come inside with it.
    fn places_with_ancestors(&mut self) -> Places {
        let (mut users, mut tests) = (self.survey.users(), Tests::default());
        self.visit_all(&mut tests);
        let tested: Vec<_> = self.program.globals.classes.iter().filter(|it| tests.classes.contains(it)).collect();
        loop {
            let places = self.places(&users);
            let inside = tested.iter().filter(|&&&class| places.contains_key(&Node::Class(class)));
            let ancestors = inside.flat_map(|&&class| self.survey.ancestors(self.program, class)).map(Node::Class);
            let outside: Vec<_> = ancestors.filter(|ancestor| !places.contains_key(ancestor)).collect();
            if outside.is_empty() {
                return places;
            }
            outside.into_iter().for_each(|ancestor| users.add(ancestor, [Node::Var(self.params[0])]));
        }
    }

    fn interleave(self, places: &Places) -> Vec<Stmt> {
        let mut groups: Vec<Group> = (0..=self.lines.len()).map(|_| Group::default()).collect();
        let Group { defs, classes } = std::mem::take(&mut self.program.globals);
        for def in defs {
            places
                .get(&Node::Var(def.var))
                .map_or(&mut self.program.globals, |(before, _)| &mut groups[*before])
                .defs
                .push(def);
        }
        for class in classes {
            places
                .get(&Node::Class(class))
                .map_or(&mut self.program.globals, |(before, _)| &mut groups[*before])
                .classes
                .push(class);
        }
        let (mut lines, mut stmts) = (self.lines.into_iter(), Vec::new());
        for group in groups {
            if group.defs.len() + group.classes.len() > 0 {
                stmts.push(Stmt::Group(group));
            }
            stmts.extend(lines.next().map(|line| line.stmt));
        }
        stmts
    }
}

fn statements_of(body: &mut Expr) -> Option<&mut Vec<Stmt>> {
    match &mut body.kind {
        ExprKind::Try { body, .. } => statements_of(body),
        ExprKind::Block(stmts, _) => Some(stmts),
        _ => None,
    }
}

/// The classes that patterns test for.
#[derive(Default)]
struct Tests {
    classes: FxHashSet<ClassId>,
}

impl Visitor for Tests {
    fn pattern(&mut self, pattern: &mut Pattern) {
        if let PatternKind::Test { ty, .. } = &pattern.kind
            && let Shape::Class(class, _) = ty.ty.shape
        {
            self.classes.insert(class);
        }
        walk_pattern(self, pattern);
    }

    /// A test on `Any`, as in `equals`, has no use for the ancestors.
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Match(scrutinee, cases) if matches!(scrutinee.ty.shape, Shape::Any) => {
                self.expr(scrutinee);
                cases
                    .iter_mut()
                    .flat_map(|case| case.guard.iter_mut().chain([&mut case.body]))
                    .for_each(|part| self.expr(part));
            }
            _ => walk_expr(self, expr),
        }
    }
}
