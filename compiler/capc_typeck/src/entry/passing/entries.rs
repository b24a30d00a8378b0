//! Passing the capabilities in a session, where the plan grows with each entry.
//!
//! There the capabilities are global, so code that cannot be given a parameter just names them, and its class keeps
//! them. That is so for a method whose family an earlier entry has settled without them.

use super::Passer;
use super::plan::Plan;
use crate::checker::Checker;
use crate::entry::dependencies::{Named, Node, Users};
use crate::entry::purity::Purity;
use crate::session::Part;
use crate::symbols::Flavor;
use crate::tree::visit::Visitor;
use crate::tree::{Annotation, DefKind, MemberId, MemberKind, Param, Program};
use crate::types::{CaptureRef, ClassId};
use capc_core::Universal;
use capc_span::{Diagnostic, codes};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Passing {
    platform: Vec<Param>,
    plan: Plan,
}

/// What the callees of one part name, and which of them can take no more parameters.
#[derive(Default)]
struct Callees {
    named: FxHashMap<Node, Vec<Node>>,
    families: Users,
    fixed: Vec<Node>,
}

impl Passing {
    pub fn new(platform: Vec<Param>) -> Passing {
        Passing { platform, plan: Plan::default() }
    }

    pub fn pass_capabilities(&mut self, checker: &mut Checker, part: &mut Part) {
        self.extend_plan(Callees::of(checker, part));
        part.classes.iter().for_each(|&class| self.check_families(checker, class));
        let (passer, program) = (|| Passer::new(&self.plan), &mut checker.program);
        part.stmts.iter_mut().for_each(|stmt| passer().stmt(stmt));
        for def in &mut part.globals.defs {
            passer().rewrite(program, &mut def.function, Node::Var(def.var), Node::Var(def.var));
        }
        part.classes.iter().for_each(|&class| Passer::rewrite_class(&self.plan, program, class));
    }

    fn extend_plan(&mut self, Callees { named, families, fixed }: Callees) {
        let mut settled = FxHashSet::default();
        for earlier in fixed {
            let (mut family, params) = (FxHashSet::default(), self.plan.passed_to(earlier).to_vec());
            families.reach([earlier], &mut family);
            for &member in family.iter().filter(|member| named.contains_key(member)) {
                params.iter().for_each(|param| self.plan.pass(member, param));
            }
            settled.extend(family);
        }
        let mut callers = families;
        for (&callee, named) in named.iter().filter(|(callee, _)| !settled.contains(callee)) {
            callers.add(callee, named.iter().copied());
        }
        for param in &self.platform {
            let takes_it = |node: &Node| self.plan.passed_to(*node).iter().any(|passed| passed.var == param.var);
            let mut needing = FxHashSet::default();
            callers
                .reach(named.values().flatten().copied().filter(takes_it).chain([Node::Var(param.var)]), &mut needing);
            needing.retain(|callee| named.contains_key(callee) && !settled.contains(callee));
            needing.into_iter().for_each(|callee| self.plan.pass(callee, param));
        }
    }

    /// A class may bring together methods that different entries have settled differently.
    fn check_families(&self, checker: &mut Checker, class: ClassId) {
        let Program { classes, members, .. } = &checker.program;
        let lineage = || classes[class].linearization.iter().copied().chain([class]);
        let passed = |member| self.plan.passed_to(Node::Member(member)).iter().map(|param| param.var);
        for &near in lineage().flat_map(|owner| &classes[owner].members) {
            let mut inherited =
                members[near].overrides.iter().filter(|&&far| lineage().any(|it| it == members[far].owner));
            if let Some(&far) = inherited.find(|&&far| !passed(near).eq(passed(far))) {
                let message =
                    format!("this class joins two methods `{}` that use different givens", members[near].name.text);
                let error = Diagnostic::error(codes::OVERRIDE, classes[class].name.span, message)
                    .label(members[near].name.span, "this one")
                    .label(members[far].name.span, "and this one");
                return checker.reports.add(error.help("enter the class together with its parents"));
            }
        }
    }

    /// Lets each new parameter count as its capability, so that a set which names that also allows the parameter.
    pub fn narrow_parameters(&self, program: &mut Program, part: &mut Part) {
        let narrow = |callee: Node, types: &mut dyn Iterator<Item = &mut Annotation>| {
            for (original, own) in self.plan.passed_to(callee).iter().zip(types) {
                own.ty.captures = Some([CaptureRef::Var(original.var)].into());
            }
        };
        for def in &mut part.globals.defs {
            narrow(Node::Var(def.var), &mut def.function.params.iter_mut().map(|param| &mut param.ty));
        }
        for &id in &part.classes {
            let class = &mut program.classes[id];
            narrow(Node::Constructor(id), &mut class.params.iter_mut().map(|param| &mut param.ty));
            for &member in &class.members {
                let params = program.members[member].function.params.iter_mut();
                narrow(Node::Member(member), &mut params.map(|param| &mut param.ty));
            }
        }
    }
}

impl Callees {
    fn of(checker: &mut Checker, part: &mut Part) -> Callees {
        let mut callees = Callees::default();
        for def in part.globals.defs.iter_mut().filter(|def| def.kind == DefKind::Plain) {
            callees.add(Node::Var(def.var), |named| named.function(&mut def.function));
        }
        let own: FxHashSet<ClassId> = part.classes.iter().copied().collect();
        for &class in &part.classes {
            callees.add_constructor(checker, class);
            for member in checker.program.classes[class].members.clone() {
                callees.add_member(&mut checker.program, member, &own);
            }
        }
        callees
    }

    fn add(&mut self, callee: Node, visit: impl FnOnce(&mut Named)) {
        let mut named = Named::default();
        visit(&mut named);
        self.named.insert(callee, named.nodes.into_keys().collect());
    }

    /// Core makes an object with no arguments, and a field cannot keep a parameter that only the constructor has.
    fn add_constructor(&mut self, checker: &mut Checker, class: ClassId) {
        let purity = Purity { program: &checker.program, sources: &checker.sources };
        let may_keep = checker.program.classes[class].init.iter().any(|stmt| purity.may_keep_capability(stmt));
        if !may_keep && !matches!(checker.symbols[class].flavor, Flavor::Object(_)) {
            let init = &mut checker.program.classes[class].init;
            self.add(Node::Constructor(class), |named| init.iter_mut().for_each(|stmt| named.stmt(stmt)));
        }
    }

    fn add_member(&mut self, program: &mut Program, id: MemberId, own: &FxHashSet<ClassId>) {
        let (member, node) = (&program.members[id], Node::Member(id));
        for &other in &member.overrides {
            self.families.add(node, [Node::Member(other)]);
            self.families.add(Node::Member(other), [node]);
            if !own.contains(&program.members[other].owner) {
                self.fixed.push(Node::Member(other));
            }
        }
        // A result that may capture only `this` has no room for a parameter.
        let this = CaptureRef::Var(program.classes[member.owner].this);
        let is_tied_to_this = member.function.result.ty.captures.as_deref().is_some_and(|set| set.contains(&this));
        if member.kind != MemberKind::Method || is_tied_to_this || Universal::named(&member.name.text).is_some() {
            self.fixed.push(node);
        }
        if member.kind == MemberKind::Method {
            self.add(node, |named| named.function(&mut program.members[id].function));
        }
    }
}
