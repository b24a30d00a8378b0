//! Telling apart the instances of an inner class that belong to different outer objects.
//!
//! `north.Note(5)` does not equal `south.Note(5)`, nor match `case south.Note(_)`. Comparing the outer parameters
//! would make each note capture its bank. So a class that is compared gets a field of type `Any`, which stays
//! boxed for good and charges nothing.

use crate::checker::Checker;
use crate::symbols::ident;
use crate::tree::{Annotation, Args, Expr, MemberKind, Stmt};
use crate::types::{ClassId, Type};

impl Checker<'_> {
    /// The outer object of an instance, if `class` is an inner class.
    pub fn owner_of(&mut self, class: ClassId, instance: &Expr) -> Option<Expr> {
        // The library's classes are listed while other code is still being checked, too late for a new field.
        if !self.sources.is_user_code(self.program.classes[class].span) || self.program.is_trait(class) {
            return None;
        }
        let member = match self.symbols[class].outer?.owner {
            Some(member) => member,
            None if !self.is_in_current_entry(self.program.classes[class].span) => return None,
            None => {
                let member = self.program.new_member(
                    class,
                    ident("owner$", self.program.classes[class].name.span),
                    MemberKind::Param,
                );
                self.program.members[member].function.result = Annotation::generated(Type::ANY);
                self.symbols[class].outer.as_mut()?.owner = Some(member);
                member
            }
        };
        Some(self.program.select_member(instance.clone(), member, Args::default(), Type::ANY, instance.span))
    }

    /// Sets the field, if the class has one beside that of its outer parameter.
    pub fn initialise_owner(&mut self, class: ClassId) -> Option<Stmt> {
        let outer = self.symbols[class].outer.filter(|outer| outer.used)?;
        let owner = outer.owner?;
        self.program.members[owner].kind = MemberKind::Val;
        let ty = self.program.members[outer.member].function.result.ty.clone();
        Some(Stmt::InitField(owner, Expr::var(outer.var, ty, self.program.classes[class].name.span)))
    }

    /// Whether a value of the scrutinee's type could be an instance of `class` in any outer object. If that type is
    /// itself an inner class, Scala's types would have fixed the object.
    pub fn may_have_other_owner(&self, class: ClassId, scrutinee: &Type) -> bool {
        self.symbols[class].outer.is_some()
            && !scrutinee.is_error()
            && self.solver.class_of(scrutinee).is_none_or(|known| self.symbols[known].outer.is_none())
    }
}
