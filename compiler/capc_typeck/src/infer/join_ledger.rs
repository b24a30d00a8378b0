//! Keeping what goes into a join apart from what is assumed of it.
//!
//! A join takes all that its erasure does, and can also be used as a union or another parent of its sides. Each is safe
//! alone. After `var v = if c then 1 else "a"`, both `v = 2.5` and `val u: Int | String = v` are allowed, but not together,
//! in whichever order they are checked. So each is written down, and the two lists are compared at the end.

use super::variables::Change;
use crate::infer::{Solver, TypeContext, denotes};
use crate::types::{Erasable, Form, JoinId, Shape, Type};
use capc_span::Span;
use rustc_hash::{FxHashMap, FxHashSet};

/// How deep joins are followed inside the sides of other joins.
const MAX_ROUNDS: usize = 4;

#[derive(Clone)]
pub enum JoinFact {
    /// It may hold a value of this type, which is none of its sides.
    Holds(Type),
    /// It may hold whatever this other join does.
    Includes(JoinId),
    /// It is used as this type, on the strength of its sides.
    UsedAs(Type),
}

#[derive(Clone)]
struct Entry {
    join: JoinId,
    fact: JoinFact,
    span: Option<Span>,
}

#[derive(Default)]
pub(super) struct JoinLedger {
    joins: u32,
    /// `None` for one that a failed attempt made.
    entries: Vec<Option<Entry>>,
}

/// A join that is used as `wanted`, and may hold a `held`, which is not one.
pub struct BrokenJoin {
    pub wanted: Type,
    pub used_at: Option<Span>,
    pub held: Type,
    pub held_at: Option<Span>,
}

impl JoinLedger {
    pub(super) fn fresh_join(&mut self) -> JoinId {
        self.joins += 1;
        JoinId(self.joins)
    }

    pub(super) fn strike_out(&mut self, entry: u32) {
        self.entries[entry as usize] = None;
    }
}

impl Solver {
    pub fn note_join(&mut self, join: JoinId, fact: JoinFact) {
        if self.attempts > 0 {
            self.trail.push((self.ledger.entries.len() as u32, Change::JoinFact));
        }
        self.ledger.entries.push(Some(Entry { join, fact, span: None }));
    }

    /// Notes the use if `ty` is a join.
    pub fn note_use_of_sides(&mut self, ty: &Type, wanted: &Type) {
        if let Some(Erasable { form: Form::Join(join), .. }) = self.erasable_above(ty, Form::is_join).as_deref() {
            self.note_join(*join, JoinFact::UsedAs(wanted.clone()));
        }
    }

    /// Marks the facts noted so far, for `locate_join_facts` and `forget_join_facts`.
    pub fn join_mark(&self) -> usize {
        self.ledger.entries.len()
    }

    /// For code that is thrown away.
    pub fn forget_join_facts(&mut self, mark: usize) {
        self.ledger.entries[mark..].fill(None);
    }

    /// Gives a place to the facts since `mark` that have none.
    pub fn locate_join_facts(&mut self, mark: usize, span: Span) {
        for entry in self.ledger.entries[mark..].iter_mut().flatten() {
            entry.span.get_or_insert(span);
        }
    }
}

/// A value of type `actual` goes into the join.
pub(super) fn note_entering<C: TypeContext>(cx: &mut C, actual: &Type, join: JoinId, sides: &[Type]) {
    let actual = cx.solver().head(actual);
    if let Shape::Erasable(inner) = &actual.shape
        && matches!(inner.form, Form::Join(_) | Form::Union)
    {
        if let Form::Join(other) = inner.form
            && other != join
        {
            cx.solver_mut().note_join(join, JoinFact::Includes(other));
        }
        inner.parts.iter().for_each(|part| note_entering(cx, part, join, sides));
    } else if !sides.iter().any(|side| cx.solver().same_type(&actual, side)) {
        cx.solver_mut().note_join(join, JoinFact::Holds(actual));
    }
}

/// Comparing nested types may note more facts, which are taken in the next round.
pub fn broken_joins<C: TypeContext>(cx: &mut C) -> Vec<BrokenJoin> {
    let mut broken = Vec::new();
    let mut compared = FxHashSet::default();
    let mut mark = 0;
    for _ in 0..MAX_ROUNDS {
        if mark == cx.solver().join_mark() {
            break;
        }
        mark = cx.solver().join_mark();
        let entries: Vec<Entry> = cx.solver().ledger.entries.iter().flatten().cloned().collect();
        let mut by_join: FxHashMap<JoinId, Vec<usize>> = FxHashMap::default();
        for (index, entry) in entries.iter().enumerate() {
            if !matches!(entry.fact, JoinFact::UsedAs(_)) {
                by_join.entry(entry.join).or_default().push(index);
            }
        }
        for (use_index, used) in entries.iter().enumerate() {
            let JoinFact::UsedAs(wanted) = &used.fact else { continue };
            let (mut pending, mut seen) = (vec![used.join], FxHashSet::from_iter([used.join]));
            while let Some(join) = pending.pop() {
                for &index in by_join.get(&join).into_iter().flatten() {
                    match &entries[index].fact {
                        JoinFact::Includes(other) if seen.insert(*other) => pending.push(*other),
                        JoinFact::Holds(held) if compared.insert((use_index, index)) && !denotes(cx, held, wanted) => {
                            let (wanted, held) = (wanted.clone(), held.clone());
                            broken.push(BrokenJoin { wanted, used_at: used.span, held, held_at: entries[index].span });
                        }
                        _ => {}
                    }
                }
            }
        }
    }
    broken
}
