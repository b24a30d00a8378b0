//! Gives a script's methods and constructors the capabilities that they use, as parameters.
//!
//! A class that names `console` must stand inside the entry point, and its objects capture `console`. It then cannot be
//! an exception, be tested for on `Any`, or have a `toString` that calls a method. With the `using` clause that its
//! author would have written outside a script, it is an ordinary class again:
//!
//! ```text
//! def say(text: String) = println(text)      def say(console, text: String) = println(text)(console)
//! class Dog extends Animal:                  class Dog(@constructorOnly console) extends Animal:
//!   say("born")                                say(console, "born")
//!   def speak() = say("woof")                  def speak(console) = say(console, "woof")
//! Dog().speak()                              Dog(console).speak(console)
//! ```
//!
//! A script has one capability of each kind, so every caller passes the one that the callee named. `plan` decides who
//! gets what.

mod entries;
mod plan;
mod remembering;

pub use entries::Passing;

use super::dependencies::Node;
use super::placement::Placement;
use crate::tree::visit::{Visitor, walk_expr, walk_stmt};
use crate::tree::{Annotation, Args, ClassParam, Expr, ExprKind, Function, Param, Program, Stmt};
use crate::types::{ClassId, Type, VarId};
use capc_span::Span;
use plan::Plan;
use rustc_hash::FxHashMap;
use std::mem::take;

impl Placement<'_> {
    /// `objects` are the classes of all objects. `entry_object` holds `main`.
    pub(super) fn pass_capabilities(&mut self, objects: &[ClassId], entry_object: Option<VarId>) {
        // A line makes that object, so the def that stands for it calls no constructor.
        for piece in self.survey.pieces.iter_mut().filter(|it| Some(it.owner) == entry_object.map(Node::Var)) {
            piece.named.retain(|node| !matches!(node, Node::Constructor(_)));
        }
        // Core makes a local object with no arguments.
        let local_objects = objects.iter().filter(|&class| self.survey.objects.values().all(|global| global != class));
        let fixed = local_objects.map(|&class| Node::Constructor(class)).collect();
        let plan = Plan::of(self, fixed);
        if plan.is_empty() {
            return;
        }
        if let Some((&object, &class)) = entry_object.and_then(|object| self.survey.objects.get_key_value(&object))
            && !plan.passed_to(Node::Constructor(class)).is_empty()
        {
            self.make_object_first(object, class);
        }
        self.remember_values(&plan);
        let passer = || Passer::new(&plan);
        self.lines.iter_mut().for_each(|line| passer().stmt(&mut line.stmt));
        let mut defs = take(&mut self.program.globals.defs);
        for def in defs.iter_mut().filter(|def| self.sources.is_user_code(def.span)) {
            passer().rewrite(self.program, &mut def.function, Node::Var(def.var), Node::Var(def.var));
        }
        self.program.globals.defs = defs;
        self.survey.classes.iter().for_each(|&class| Passer::rewrite_class(&plan, self.program, class));
        self.survey_again();
    }
}

/// Rewrites one def, method, constructor or line.
struct Passer<'p> {
    plan: &'p Plan,
    /// The parameter that stands for each of the script's capabilities here.
    renamed: FxHashMap<VarId, VarId>,
}

impl Passer<'_> {
    fn new(plan: &Plan) -> Passer<'_> {
        Passer { plan, renamed: FxHashMap::default() }
    }

    fn rewrite_class(plan: &Plan, program: &mut Program, class: ClassId) {
        Passer::new(plan).rewrite_constructor(program, class);
        for member in program.classes[class].members.clone() {
            let absent = Function::value(Annotation::inferred(Type::ERROR), None);
            let mut function = std::mem::replace(&mut program.members[member].function, absent);
            Passer::new(plan).rewrite(program, &mut function, Node::Member(member), Node::Class(class));
            program.members[member].function = function;
        }
    }

    /// A method of a class that stands inside anyway takes its family's parameters, and goes on naming the originals.
    fn new_params(&mut self, program: &mut Program, callee: Node, owner: Node) -> Vec<Param> {
        let mut params = Vec::new();
        for original in self.plan.passed_to(callee) {
            let var = program.vars.push(program.vars[original.var]);
            if !self.plan.is_inside(owner) {
                self.renamed.insert(original.var, var);
            }
            params.push(Param { var, ty: original.ty.clone() });
        }
        params
    }

    fn rewrite(mut self, program: &mut Program, function: &mut Function, callee: Node, owner: Node) {
        let params = self.new_params(program, callee, owner);
        self.function(function);
        function.params.splice(..0, params);
    }

    fn rewrite_constructor(mut self, program: &mut Program, class: ClassId) {
        let params = self.new_params(program, Node::Constructor(class), Node::Class(class));
        let class = &mut program.classes[class];
        class.init.iter_mut().for_each(|stmt| self.stmt(stmt));
        let dropped = |Param { var, ty }| ClassParam { var, ty, member: None, constructor_only: true };
        class.params.splice(..0, params.into_iter().map(dropped));
    }

    fn pass(&self, callee: Node, values: &mut Vec<Expr>, span: Span) {
        values.splice(..0, self.plan.passed_to(callee).iter().map(|it| Expr::var(it.var, it.ty.ty.clone(), span)));
    }
}

impl Visitor for Passer<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprKind::Var(var) = expr.kind
            && !self.plan.passed_to(Node::Var(var)).is_empty()
        {
            expr.kind = ExprKind::Call(var, Args::default());
        }
        match &mut expr.kind {
            ExprKind::Var(var) => *var = self.renamed.get(var).copied().unwrap_or(*var),
            ExprKind::Call(def, args) => self.pass(Node::Var(*def), &mut args.values, expr.span),
            ExprKind::New(class, args) => self.pass(Node::Constructor(*class), &mut args.values, expr.span),
            ExprKind::Select { member, args, .. } => self.pass(Node::Member(*member), &mut args.values, expr.span),
            _ => {}
        }
        walk_expr(self, expr);
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        if let Stmt::InitParent { class, args, span } = stmt {
            self.pass(Node::Constructor(*class), args, *span);
        }
        walk_stmt(self, stmt);
    }
}
