//! Listing what each entry of a session reaches beyond the earlier ones.

use super::{Reach, Reached, Work};
use crate::checker::Checker;
use crate::symbols::{Access, Items};
use crate::tree::visit::Visitor;
use crate::tree::{MemberId, Stmt};
use crate::types::{ClassId, Variance};
use rustc_hash::FxHashSet;

/// The new defs are in the program's globals.
pub struct Growth {
    /// Local ones too.
    pub classes: Vec<ClassId>,
    /// Those of classes that were listed before.
    pub members: Vec<MemberId>,
}

impl Checker<'_> {
    pub fn list_further(&mut self, reached: &mut Reached, roots: &Items, stmts: &mut [Stmt]) -> Growth {
        let mut reach = Reach::starting_at(self, reached, roots);
        stmts.iter_mut().for_each(|stmt| reach.stmt(stmt));
        let (mut classes, mut terms) = (Vec::new(), Vec::new());
        while let Some(work) = reach.queue.pop() {
            match work {
                Work::Class(class) => classes.push(class),
                Work::Member(term) => terms.push(term),
                Work::Def(_) => {}
            }
            reach.list(work);
        }
        classes.retain(|&class| reach.checker.program.classes[class].builtin.is_none());
        classes.sort_unstable();
        classes.iter().for_each(|&class| reach.close_class(class));

        let new: FxHashSet<ClassId> = classes.iter().copied().collect();
        let mut members: Vec<MemberId> = terms.iter().filter_map(|&term| self.symbols[term].member()).collect();
        members.retain(|&member| !new.contains(&self.program.members[member].owner));
        for &member in &members {
            self.program.classes[self.program.members[member].owner].members.push(member);
        }
        let unfinished: Vec<ClassId> = classes.iter().copied().filter(|&class| !self.is_listed_whole(class)).collect();
        self.program.unfinished_classes.extend(unfinished);
        Growth { classes, members }
    }

    /// In a session a method can join its class later, unless it could change what is inferred for the class: which
    /// variables it uses, which of its sets, or whether Core may take a type parameter as covariant.
    pub(super) fn is_listed_whole(&self, class: ClassId) -> bool {
        let (info, entry) = (&self.symbols[class], &self.program.classes[class]);
        if self.is_checked_fully(entry.span) {
            return true;
        }
        let is_matched_on = info.is_case || info.access != Access::Public;
        let mut params = entry.type_params.iter();
        self.entry.is_some()
            && (info.is_local
                || params.any(|param| {
                    self.solver.is_set_param(param.var)
                        || is_matched_on && param.variance == Variance::Invariant && !entry.parents.is_empty()
                }))
    }
}

impl Reached {
    /// Nothing more will be reached for the sake of this class.
    pub fn forget(&mut self, class: ClassId, ancestors: &[ClassId]) {
        for ancestor in ancestors {
            self.descendants.get_mut(ancestor).into_iter().for_each(|known| known.retain(|&other| other != class));
        }
    }
}
