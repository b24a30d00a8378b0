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
//! Two things make classes behave as they would at the top level. A `val` of plain data that a class names becomes a
//! global: see `shared_values`. And where a class does use a capability, its bare name
//! allows that: `List[Animal]` means `List[Animal^{console}]` if some animal prints.

use super::dependencies::{Named, Node, Users, visit_class};
use crate::checker::Checker;
use crate::tree::visit::{Visitor, walk_expr, walk_pattern, walk_stmt};
use crate::tree::{DefKind, Expr, ExprKind, Group, Pattern, PatternKind, Stmt};
use crate::types::{CaptureRef, ClassId, Shape, Type, VarId};
use capc_span::{Diagnostic, Span, codes};
use rustc_hash::{FxHashMap, FxHashSet};

/// A statement of the script, with what it names.
pub(super) struct Line {
    pub stmt: Stmt,
    pub named: Named,
}

/// For each definition that must stand inside the entry point, how many lines come before it, and the variable that it
/// waits for.
type Places = FxHashMap<Node, (usize, VarId)>;

impl Line {
    pub fn variable(&self) -> Option<VarId> {
        if let Stmt::Val { var, .. } = self.stmt { Some(var) } else { None }
    }
}

impl Checker<'_> {
    /// Runs once the tree is finished.
    pub fn place_script(&mut self) {
        let Some(script) = self.script.take() else { return };
        let defs = &mut self.program.globals.defs;
        let Some(index) = defs.iter().position(|def| Some(def.var) == self.program.main) else { return };
        let mut main = defs.remove(index);
        let mut params: Vec<_> = main.function.params.iter().map(|param| param.var).collect();
        if let Some(Expr { kind: ExprKind::Try { capabilities, .. }, .. }) = &main.function.body {
            params.extend(capabilities.iter().map(|param| param.var));
        }
        if let Some(stmts) = main.function.body.as_mut().and_then(statements_of) {
            let lines =
                stmts.drain(..).map(|mut stmt| Line { named: Named::in_stmt(&mut self.program, &mut stmt), stmt });
            let mut lines: Vec<_> = lines.collect();
            let mut users = self.global_users();
            self.check_main_is_called(&lines, &users, script.span);
            self.defer_recursive_values(&mut lines, &mut users);
            let first_places = places(&params, &lines, &users);
            self.check_order(&mut lines, &first_places);
            let holders = self.holders();
            self.allow_capabilities(&params, &mut lines, &holders);
            self.add_subclass_uses(&mut users);
            self.lift_values(&params, &mut lines, &mut users);
            let places = self.places_with_ancestors(&params, &mut lines);
            *stmts = self.interleave(lines, &places);
        }
        self.program.globals.defs.push(main);
    }

    fn user_classes(&self) -> Vec<ClassId> {
        self.program
            .globals
            .classes
            .iter()
            .copied()
            .filter(|&class| self.sources.is_user_code(self.program.classes[class].span))
            .collect()
    }

    fn user_classes_with_local_ones(&self) -> Vec<ClassId> {
        self.program
            .classes
            .keys()
            .filter(|&class| self.sources.is_user_code(self.program.classes[class].span))
            .collect()
    }

    /// Who names what, among the user's global definitions.
    fn global_users(&mut self) -> Users {
        let mut users = self.defs_as_users();
        for class in self.user_classes() {
            users.add(Node::Class(class), Named::in_class(&mut self.program, class).nodes.into_keys());
        }
        users
    }

    fn defs_as_users(&mut self) -> Users {
        let mut users = Users::default();
        let mut defs = std::mem::take(&mut self.program.globals.defs);
        for def in defs.iter_mut().filter(|def| self.sources.is_user_code(def.span)) {
            users.add(Node::Var(def.var), Named::in_function(&mut self.program, &mut def.function).nodes.into_keys());
        }
        self.program.globals.defs = defs;
        users
    }

    /// Like `global_users`, but a class stands for its values, those of subclasses included. A class holds what the code
    /// of its ancestors names. It holds an ancestor's own values, and so what its siblings use, only in a parameter.
    fn holders(&mut self) -> Users {
        let (mut holders, mut own_code) = (self.defs_as_users(), FxHashMap::default());
        for class in self.user_classes_with_local_ones() {
            let mut named = Named::in_class(&mut self.program, class).nodes;
            self.user_ancestors(class)
                .chain([class])
                .for_each(|ancestor| _ = named.swap_remove(&Node::Class(ancestor)));
            let mut in_params = Named::default();
            self.program.classes[class].params.iter_mut().for_each(|param| in_params.ty(&mut param.ty.ty));
            own_code.insert(class, named.into_keys().chain(in_params.nodes.into_keys()).collect::<Vec<_>>());
        }
        for (&class, named) in &own_code {
            holders.add(Node::Class(class), named.iter().copied());
            for ancestor in self.user_ancestors(class) {
                holders.add(Node::Class(class), own_code.get(&ancestor).into_iter().flatten().copied());
                holders.add(Node::Class(ancestor), [Node::Class(class)]);
            }
        }
        holders
    }

    /// A stray statement would otherwise turn a program into a script that does next to nothing.
    fn check_main_is_called(&mut self, lines: &[Line], users: &Users, script: Span) {
        let mains = self
            .program
            .globals
            .defs
            .iter()
            .filter(|def| self.program.vars[def.var].name.text == "main" && def.kind == DefKind::Plain);
        let mains: Vec<_> = mains
            .map(|def| def.var)
            .filter(|&var| self.sources.is_user_code(self.program.vars[var].name.span))
            .collect();
        let reached = users.reached_from(&mains);
        if let Some(&main) = mains.first()
            && !lines.iter().any(|line| line.named.nodes.keys().any(|node| reached.contains(node)))
        {
            let error = Diagnostic::error(
                codes::ENTRY_POINT,
                script,
                "this statement makes the file a script, and nothing in it calls `main`",
            );
            self.reports.add(
                error
                    .label(self.program.vars[main].name.span, "this would never run")
                    .help("move the statement into `main`, or call `main`"),
            );
        }
    }

    /// Makes a lazy val of each `val` whose value names it, as that of a `LazyList` may.
    fn defer_recursive_values(&mut self, lines: &mut [Line], users: &mut Users) {
        for line in lines {
            let Stmt::Val { var, mutable: false, .. } = line.stmt else { continue };
            let reached = users.reached_from(&[var]);
            if line.named.nodes.keys().any(|node| reached.contains(node)) {
                self.make_global(line, users);
            }
        }
    }

    fn check_order(&mut self, lines: &mut [Line], places: &Places) {
        for (index, line) in lines.iter_mut().enumerate() {
            let mut uses = line.named.nodes.iter().filter_map(|(node, span)| Some((*node, *span, *places.get(node)?)));
            let Some((node, span, (_, awaited))) = uses.find(|(_, _, (before, _))| *before > index) else { continue };
            let name = self.program.vars[awaited].name;
            let message = match node {
                _ if node == Node::Var(awaited) => format!("`{}` is used before it is defined", name.text),
                _ => format!("this needs `{}`, which is defined later", name.text),
            };
            let error = Diagnostic::error(codes::FORWARD_REFERENCE, span, message).label(name.span, "defined here");
            self.reports.add(
                error.note("a script runs from top to bottom").help("move the definition up, or make it a `lazy val`"),
            );
            if let Stmt::Val { value, .. } | Stmt::Expr(value) = &mut line.stmt {
                *value = Expr::error(value.span);
            }
        }
    }

    /// A class stands where its subclasses do.
    fn add_subclass_uses(&self, users: &mut Users) {
        for class in self.user_classes() {
            self.user_ancestors(class).for_each(|ancestor| users.add(Node::Class(ancestor), [Node::Class(class)]));
        }
    }

    fn user_ancestors(&self, class: ClassId) -> impl Iterator<Item = ClassId> + '_ {
        self.program.classes[class]
            .linearization
            .iter()
            .copied()
            .filter(|&ancestor| self.sources.is_user_code(self.program.classes[ancestor].span))
    }

    fn allow_capabilities(&mut self, params: &[VarId], lines: &mut [Line], users: &Users) {
        let mut allowance = Allowance::default();
        let exception = self.library_class("Exception");
        for &param in params {
            let reached = users.reached_from(&[param]);
            for class in self.user_classes().into_iter().filter(|&class| reached.contains(&Node::Class(class))) {
                if !exception.is_some_and(|exception| self.derives(class, exception)) {
                    allowance.sets.entry(class).or_default().push(CaptureRef::Var(param));
                }
            }
        }
        if allowance.sets.is_empty() {
            return;
        }
        allowance.classes = self.user_classes();
        lines.iter_mut().for_each(|line| allowance.stmt(&mut line.stmt));
        self.program
            .globals
            .defs
            .iter_mut()
            .filter(|def| self.sources.is_user_code(def.span))
            .for_each(|def| allowance.function(&mut def.function));
        while let Some(class) = allowance.classes.pop() {
            visit_class(&mut allowance, &mut self.program, class);
        }
    }

    /// A local class can be tested for only on a class of the same block, so if a pattern does that, its
    /// ancestors come inside with it.
    fn places_with_ancestors(&mut self, params: &[VarId], lines: &mut [Line]) -> Places {
        let (mut users, tested) = (self.global_users(), self.tested_classes(lines));
        loop {
            let places = places(params, lines, &users);
            let inside = self
                .user_classes()
                .into_iter()
                .filter(|&class| tested.contains(&class) && places.contains_key(&Node::Class(class)));
            let mut outside: Vec<_> = inside.flat_map(|class| self.user_ancestors(class)).map(Node::Class).collect();
            outside.retain(|ancestor| !places.contains_key(ancestor));
            if outside.is_empty() {
                return places;
            }
            outside.into_iter().for_each(|ancestor| users.add(ancestor, [Node::Var(params[0])]));
        }
    }

    fn tested_classes(&mut self, lines: &mut [Line]) -> FxHashSet<ClassId> {
        let mut tests = Tests::default();
        lines.iter_mut().for_each(|line| tests.stmt(&mut line.stmt));
        self.program
            .globals
            .defs
            .iter_mut()
            .filter(|def| self.sources.is_user_code(def.span))
            .for_each(|def| tests.function(&mut def.function));
        for class in self.user_classes_with_local_ones() {
            visit_class(&mut tests, &mut self.program, class);
        }
        tests.classes
    }

    fn interleave(&mut self, lines: Vec<Line>, places: &Places) -> Vec<Stmt> {
        let mut groups: Vec<Group> = (0..=lines.len()).map(|_| Group::default()).collect();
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
        let (mut lines, mut stmts) = (lines.into_iter(), Vec::new());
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

fn places(params: &[VarId], lines: &[Line], users: &Users) -> Places {
    let variables = lines.iter().enumerate().rev().filter_map(|(index, line)| Some((index + 1, line.variable()?)));
    let mut places = Places::default();
    // Later variables come first, so the first place that a definition gets is its right one.
    for (before, var) in variables.chain(params.iter().map(|&param| (0, param))) {
        places.insert(Node::Var(var), (before, var));
        users.spread(Node::Var(var), |user| {
            let is_new = !places.contains_key(&user);
            places.entry(user).or_insert((before, var));
            is_new
        });
    }
    places
}

/// Adds to the bare name of each class the capabilities that it may use.
#[derive(Default)]
struct Allowance {
    sets: FxHashMap<ClassId, Vec<CaptureRef>>,
    /// Those still to be visited.
    classes: Vec<ClassId>,
}

impl Visitor for Allowance {
    fn ty(&mut self, ty: &mut Type) {
        if let Shape::Class(class, _) = &ty.shape
            && ty.captures.is_none()
        {
            ty.captures = self.sets.get(class).map(|set| set[..].into());
        }
        ty.for_each_part(|part| self.ty(part));
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        if let Stmt::Group(group) = stmt {
            self.classes.extend(&group.classes);
        }
        walk_stmt(self, stmt);
    }

    /// A name in a pattern takes its set from the scrutinee.
    fn pattern(&mut self, pattern: &mut Pattern) {
        let before = if let PatternKind::Test { ty, .. } = &pattern.kind { Some(ty.ty.captures.clone()) } else { None };
        walk_pattern(self, pattern);
        if let (PatternKind::Test { ty, .. }, Some(before)) = (&mut pattern.kind, before) {
            ty.ty.captures = before;
        }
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
