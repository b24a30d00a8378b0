//! An object or a lazy value that takes capabilities is a def that remembers its result. Each use passes them, since it
//! may be the first.
//!
//! ```text
//! object Deck:                    def Deck(console) =
//!   println("shuffling")            if !begun then try { new Deck$(console); ended = true } finally begun = ended
//!                                   slot
//!                                 class Deck$(console) { slot = this; begun = true; println("shuffling")(console) }
//! ```

use super::plan::Plan;
use crate::entry::dependencies::Node;
use crate::entry::placement::Placement;
use crate::entry::slot::Slot;
use crate::tree::{DefKind, Expr, ExprKind, MemberKind, Stmt};
use crate::types::{ClassId, VarId};
use capc_core::{Builtin, Literal};

impl Placement<'_> {
    pub(super) fn remember_values(&mut self, plan: &Plan) {
        for index in 0..self.program.globals.defs.len() {
            let def = &mut self.program.globals.defs[index];
            if def.kind != DefKind::Plain && !plan.passed_to(Node::Var(def.var)).is_empty() {
                let (kind, body) = (std::mem::replace(&mut def.kind, DefKind::Plain), def.function.body.take());
                self.program.globals.defs[index].function.body = body.map(|body| match body.kind {
                    ExprKind::New(class, _) if kind == DefKind::Object => self.remembered_object(body, class),
                    _ => self.remembered_value(body),
                });
            }
        }
        for id in self.program.members.keys() {
            let member = &mut self.program.members[id];
            if member.kind == MemberKind::Lazy && !plan.passed_to(Node::Member(id)).is_empty() {
                member.kind = MemberKind::Method;
                let body = member.function.body.take();
                self.program.members[id].function.body = body.map(|body| self.remembered_value(body));
            }
        }
    }

    fn remembered_value(&mut self, value: Expr) -> Expr {
        let (slot, known) = (self.new_slot(value.ty.clone(), value.span), self.new_flag(&value));
        let raise = known.set(self.library.literal(Literal::Boolean(true), value.span));
        let compute = self.library.unit(value.span).after(vec![slot.set(value), raise]);
        slot.get().after(vec![self.unless(&known, compute)])
    }

    fn remembered_object(&mut self, made: Expr, class: ClassId) -> Expr {
        let (span, begun, ended) = (made.span, self.new_flag(&made), self.new_flag(&made));
        let [begin, end] = [&begun, &ended].map(|flag| flag.set(self.library.literal(Literal::Boolean(true), span)));
        self.program.classes[class].init.insert(0, begin);
        let slot = self.slot_for_this(class, &made);
        let [make, settle] = [vec![Stmt::Expr(made), end], vec![begun.set(ended.get())]]
            .map(|stmts| Box::new(self.library.unit(span).after(stmts)));
        let attempt = Expr::new(ExprKind::Finally(make, settle), self.library.unit_type(), span);
        slot.get().after(vec![self.unless(&begun, attempt)])
    }

    /// The object with `main` is made by the line that would force it, so no use of it needs a capability.
    pub(super) fn make_object_first(&mut self, object: VarId, class: ClassId) {
        let Some(at) = self.program.globals.defs.iter().position(|def| def.var == object) else { return };
        let Some(made) = self.program.globals.defs[at].function.body.take() else { return };
        let slot = self.slot_for_this(class, &made);
        let def = &mut self.program.globals.defs[at];
        (def.kind, def.function.body) = (DefKind::Lazy, Some(slot.get()));
        if let Some(line) = self.lines.iter_mut().find(|line| line.forces(object)) {
            line.start_with(Stmt::Expr(made));
        }
    }

    /// The constructor fills it first, since the code that it calls may name the object.
    fn slot_for_this(&mut self, class: ClassId, made: &Expr) -> Slot {
        let slot = self.new_slot(made.ty.clone(), made.span);
        let class = &mut self.program.classes[class];
        class.init.insert(0, slot.set(Expr::var(class.this, made.ty.clone(), made.span)));
        slot
    }

    fn new_flag(&mut self, about: &Expr) -> Slot {
        self.new_slot(self.library.builtin(Builtin::Boolean), about.span)
    }

    fn unless(&self, flag: &Slot, action: Expr) -> Stmt {
        let span = action.span;
        Stmt::Expr(Expr::branch(flag.get(), self.library.unit(span), action, self.library.unit_type(), span))
    }
}
