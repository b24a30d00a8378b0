//! Runs the watcher's instructions.

use super::Machine;
use super::scopes::Scope;
use crate::code::{Local, Operand, THIS};
use crate::value::{Kind, Value};
use crate::watch::{Boxes, Holds, Watch, is_lendable};
use crate::{Bug, Stop};
use capc_span::Symbol;

/// A value or a frame with this many capabilities gets no further loan, or a recursion would pile them up.
const MAX_LOANS: usize = 8;

impl Machine<'_> {
    pub(super) fn watch(&mut self, watch: &Watch) -> Result<(), Stop> {
        match watch {
            Watch::Enter(set) => {
                self.frame.allowance.holds = self.holds_of(set);
                self.frame.allowance.first_serial = self.compiler.serials.next_serial();
            }
            Watch::Use(set) => self.check_use(&self.holds_of(set))?,
            Watch::Expect { name, value, bound, boxes } => self.expect(*name, *value, bound.as_deref(), *boxes)?,
            Watch::Retain(local, set) => {
                let holds = self.holds_of(set);
                self.read(Operand::Local(*local)).as_record()?.holds.replace(holds);
            }
            Watch::Gather(to, set) => self.write(*to, Value::Unit.holding(self.holds_of(set))),
            Watch::Derive(local, name, set) => {
                let origin = self.holds_of(set);
                let holds = self.compiler.serials.derived(*name, origin);
                self.add_holds(*local, holds);
            }
            Watch::Issue(local, name) => {
                let (holds, lease) = self.compiler.serials.scoped(*name);
                self.scopes.push(Scope::Issued { _lease: lease });
                self.add_holds(*local, holds);
            }
            Watch::Lend(local, name) => self.lend(*local, *name),
            Watch::Box { to, from } => self.write(*to, self.read(*from).boxed()),
            Watch::Unbox { to, from, key } => {
                let key = self.holds_of(key);
                self.check_use(&key)?;
                self.write(*to, self.read(*from).unboxed(&key));
            }
            Watch::Strip { to, from } => self.write(*to, self.read(*from).bare().clone()),
            Watch::Receive => self.receive(),
            Watch::Parameter { to, slot } => match self.with_slot(*slot, |value| value.clone())? {
                Value::Unset => self.write(*to, self.read(slot.record)),
                value => self.write(*to, value),
            },
        }
        Ok(())
    }

    fn holds_of(&self, set: &[Operand]) -> Holds {
        set.iter().fold(Holds::default(), |holds, &operand| holds.union(self.read(operand).holds()))
    }

    fn add_holds(&mut self, local: Local, added: Holds) {
        self.write(local, self.read(Operand::Local(local)).holding(added));
    }

    fn check_use(&self, used: &Holds) -> Result<(), Stop> {
        for capability in used.iter() {
            if capability.is_dead() {
                return Err(Stop::Bug(Bug::DeadCapability(self.position())));
            }
            if !self.frame.allowance.allows(capability) {
                let name = capability.name;
                return Err(self.leak(format!("a call uses `{name}`, which neither its callee nor an argument holds")));
            }
        }
        Ok(())
    }

    fn expect(&self, name: Symbol, value: Operand, bound: Option<&[Operand]>, boxes: Boxes) -> Result<(), Stop> {
        let value = self.read(value);
        let subject = || if name.is_empty() { "a value".to_owned() } else { format!("`{name}`") };
        if boxes == Boxes::Excluded && value.is_boxed() {
            return Err(self.leak(format!("{} is a box that no key has opened", subject())));
        }
        let holds = value.holds();
        let Some(bound) = bound else { return Ok(()) };
        let bound = if holds.is_empty() { return Ok(()) } else { self.holds_of(bound) };
        match holds.iter().find(|capability| !bound.covers(capability)) {
            Some(hidden) => Err(self.leak(format!("{} holds `{}`, which its type hides", subject(), hidden.name))),
            None => Ok(()),
        }
    }

    fn receive(&mut self) {
        let this = self.read(Operand::Local(THIS));
        let class = this.layout().map(|layout| &self.program.classes[layout.class]);
        if !class.is_some_and(|class| class.is_capability && class.this_bound.has_root()) {
            self.write(THIS, this.bare().clone());
        }
    }

    fn lend(&mut self, local: Local, name: Symbol) {
        let value = self.read(Operand::Local(local));
        let has_room = value.holds().len().max(self.frame.allowance.leases.len()) < MAX_LOANS;
        if has_room && !value.is_boxed() && self.can_lend(value.bare()) {
            let (holds, lease) = self.compiler.serials.scoped(name);
            self.frame.allowance.leases.push(lease);
            self.add_holds(local, holds);
        }
    }

    fn can_lend(&mut self, value: &Value) -> bool {
        let Value::Record(record) = value else { return matches!(value, Value::Capability(_) | Value::Scope { .. }) };
        let Kind::Object(layout) = &record.kind else { return matches!(record.kind, Kind::Closure { .. }) };
        *self.lendable.entry(layout.class).or_insert_with(|| is_lendable(self.program, layout.class))
    }

    fn leak(&self, what: String) -> Stop {
        Stop::Bug(Bug::Leak { what, position: self.position() })
    }
}
