//! Inherited methods that implement an abstract one only for certain type arguments.
//!
//! ```text
//! trait Scale[K] { def weigh(key: K): Int }
//! abstract class TextScale[K] extends Scale[K] { def weigh(key: String): Int = … }
//! class Kitchen extends TextScale[String]
//! ```
//!
//! In `Kitchen` the two are one method, and in a `TextScale[Int]` they are overloads. Overriding holds for the whole
//! program, so `Kitchen` gets a hidden method that implements the first by calling the second.

use crate::checker::Checker;
use crate::symbols::{Progress, Signature, Source, Target, Term, TermId, param_types};
use crate::tree::{Annotation, Args, Expr, ExprKind, Member, MemberId, MemberKind};
use crate::types::ClassId;
use capc_core::{After, EntityRef};
use capc_span::Symbol;
use capc_syntax::ast::{Ident, Modifier};
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn add_bridges(&mut self, class: ClassId, lineage: &[ClassId]) {
        let generic = lineage[1..].iter().filter(|&&owner| !self.program.classes[owner].type_params.is_empty());
        let mut wanted: Vec<_> = generic.flat_map(|&owner| self.symbols[owner].terms.iter().copied()).collect();
        wanted.retain(|&term| self.symbols[term].is_abstract() && self.symbols[term].header().is_some());
        for declared in wanted {
            if !self.is_bridged(class, declared)
                && let Some(implementation) = self.coinciding_method(class, declared)
            {
                self.add_bridge(class, declared, implementation);
            }
        }
    }

    /// Whether the class has a bridge for the method, so that nothing else overrides it there.
    pub(super) fn is_bridged(&self, class: ClassId, declared: TermId) -> bool {
        let mut lineage = std::iter::once(&class).chain(&self.program.classes[class].linearization);
        lineage.any(|&owner| self.symbols[owner].bridges.iter().any(|&(_, implemented)| implemented == declared))
    }

    /// The inherited method with the same parameters in `class`, if it does not have them everywhere.
    fn coinciding_method(&mut self, class: ClassId, declared: TermId) -> Option<TermId> {
        let families = self.families(class, self.symbols[declared].name);
        let family = families.iter().find(|family| family.contains(&declared))?;
        let mut concrete = family.iter().copied().filter(|&term| !self.symbols[term].is_abstract());
        let (Some(implementation), None) = (concrete.next(), concrete.next()) else { return None };
        let Term { owner, modifiers, .. } = self.symbols[implementation];
        let differs = owner != Some(class)
            && !modifiers.has(Modifier::Abstract)
            && self.symbols[implementation].header().is_some()
            && self.sources.is_user_code(self.symbols[implementation].span)
            && !self.overridden(implementation).contains(&declared)
            && !self.same_parameters(implementation, declared, None);
        differs.then_some(implementation)
    }

    fn add_bridge(&mut self, class: ClassId, declared: TermId, implementation: TermId) {
        self.check_override(class, implementation, declared);
        let (signature, body) = self.forwarding_call(class, implementation);
        let bridge = self.add_hidden_method(class, self.symbols[declared].name, signature, body);
        self.symbols[class].bridges.push((bridge, declared));
    }

    /// Runs once all overrides are known. If some class overrides both methods with one, they are one method everywhere,
    /// and a bridge that called the other on `this` would find itself.
    pub fn untie_bridges(&mut self) {
        let bridges: Vec<_> = self
            .program
            .classes
            .keys()
            .flat_map(|class| self.symbols[class].bridges.iter())
            .filter_map(|&(bridge, _)| self.symbols[bridge].member())
            .collect();
        if bridges.is_empty() {
            return;
        }
        let mut leaders: Vec<_> = self.program.members.keys().collect();
        let leader = |leaders: &[MemberId], mut member: MemberId| {
            while leaders[member.index()] != member {
                member = leaders[member.index()];
            }
            member
        };
        for (member, entry) in &self.program.members {
            for &overridden in &entry.overrides {
                let (a, b) = (leader(&leaders, member), leader(&leaders, overridden));
                leaders[a.max(b).index()] = a.min(b);
            }
        }
        for bridge in bridges {
            let Member { owner, ref mut function, .. } = self.program.members[bridge];
            if let Some(Expr { kind: ExprKind::Select { receiver, member, after, .. }, .. }) = &mut function.body
                && matches!(receiver.kind, ExprKind::Var(var) if var == self.program.classes[owner].this)
                && leader(&leaders, *member) == leader(&leaders, bridge)
            {
                *after = Some(After::Class(owner));
            }
        }
    }

    /// `super[A].m` is static: it runs the very method that `A` has, whatever a subclass mixes in.
    pub fn call_on_super(&self, call: &mut Expr, written: After) {
        if let ExprKind::Select { member, after, .. } = &mut call.kind {
            *after = Some(match written {
                After::Class(_) => written,
                After::AllBefore(_) => After::AllBefore(self.program.members[*member].owner),
            });
        }
    }

    /// Core makes a `super` call only on `this`, so an inner class makes that of its outer class through this method.
    pub fn super_accessor(&mut self, class: ClassId, inherited: TermId, after: After) -> TermId {
        let (signature, mut body) = self.forwarding_call(class, inherited);
        self.call_on_super(&mut body, after);
        let name = Symbol::from(&format!("super{}$", self.symbols[class].terms.len()));
        self.add_hidden_method(class, name, signature, body)
    }

    /// A copy of the method's signature as `class` sees it, and the call that passes those parameters on to it.
    pub(super) fn forwarding_call(&mut self, class: ClassId, implementation: TermId) -> (Signature, Expr) {
        let span = self.program.classes[class].name.span;
        let this = Expr::var(self.program.classes[class].this, self.program.this_type(class), span);
        let (mut substitution, _) = self.receiver_substitution(implementation, Some(&this));
        let mut signature = (*self.signature(implementation)).clone();
        signature.type_params = self.solver.copy_type_params(&signature.type_params, &mut substitution);
        let mut args = Args {
            types: param_types(&signature.type_params).into_iter().map(Annotation::inferred).collect(),
            values: Vec::new(),
        };
        for param in &mut signature.params {
            let var = self.program.new_var(Ident { name: param.name, span });
            (param.var, param.ty.ty) = (Some(var), self.solver.substitute(&param.ty.ty, &substitution));
            args.values.push(Expr::var(var, param.ty.ty.clone(), span));
        }
        let result = self.result_type(implementation, span);
        let result = self.solver.substitute(&result, &substitution);
        (signature, self.emit(implementation, Some(this), args, result, span))
    }

    /// Gives the class a method that no name leads to.
    pub(super) fn add_hidden_method(
        &mut self,
        class: ClassId,
        name: Symbol,
        signature: Signature,
        body: Expr,
    ) -> TermId {
        let (span, scope) = (self.program.classes[class].name.span, self.symbols[class].body_scope);
        let name = Ident { name, span };
        let member = self.program.new_member(class, name, MemberKind::Method);
        self.program.members[member].generated = true;
        self.symbols.add_term(Term {
            owner: Some(class),
            signature: Some(Rc::new(signature)),
            result: Some(Annotation::inferred(body.ty.clone())),
            progress: Progress::Done,
            body: Some(Box::new(body)),
            ..Term::new(name, Target::Member(member), Source::Known, scope)
        })
    }
}
