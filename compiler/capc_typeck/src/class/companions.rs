//! The companion of a case class as a value, with the `apply` and `unapply` that no one wrote.

use crate::call::{Callable, Operand, Selection, Step, Steps};
use crate::checker::Checker;
use crate::declare::Site;
use crate::symbols::{ClassInfo, Flavor, Items, NO_MODIFIERS, Terms, ident};
use crate::tree::{Expr, ExprKind};
use crate::types::{ClassId, Type};
use capc_core::ClassKind;
use capc_syntax::ast::Ident;

/// Functions have these members, and so does a companion that stands for one.
const FUNCTION_MEMBERS: [&str; 4] = ["andThen", "compose", "curried", "tupled"];

impl Checker<'_> {
    /// The companion of a case class that declares none. Most are never needed, so it is made on demand, which a local or
    /// an inner class cannot have. The name of such a class is a function.
    pub fn implied_companion(&mut self, callable: &Callable) -> Option<Expr> {
        let [only] = callable.terms[..] else { return None };
        let class = self.symbols.constructor_among(&[only])?;
        let ClassInfo { is_case, is_local, outer, owner, companion, header_scope: scope, .. } = self.symbols[class];
        let name = self.program.classes[class].name;
        if !is_case
            || is_local
            || outer.is_some()
            || callable.is_new
            || callable.name.name == "apply"
            || !self.sources.is_user_code(name.span)
        {
            return None;
        }
        let companion = companion.or_else(|| {
            let site = Site { owner, is_local: false, ..Site::block(scope) };
            let object = self.declare_object(
                Ident { name: name.text, span: name.span },
                None,
                &NO_MODIFIERS,
                site,
                &mut Items::default(),
            );
            let companion = self.symbols[object].object_class()?;
            (self.symbols[class].companion, self.symbols[companion].companion) = (Some(companion), Some(class));
            Some(companion)
        })?;
        let Flavor::Object(object) = self.symbols[companion].flavor else { return None };
        self.note_use(callable.name, name.span);
        Some(self.read(object, callable.receiver.clone(), callable.name.span))
    }

    /// The case class whose companion has this type.
    pub fn case_class_of_companion(&self, ty: &Type) -> Option<ClassId> {
        let object = &self.symbols[self.solver.class_of(ty)?];
        let class =
            object.companion.filter(|&class| self.symbols[class].is_case && self.symbols[class].outer.is_none())?;
        let is_meant = matches!(object.flavor, Flavor::Object(_))
            && self.program.classes[class].kind == ClassKind::Concrete
            && self.sources.is_user_code(self.program.classes[class].span);
        is_meant.then_some(class)
    }

    /// The `apply` that no one wrote implements an inherited one, as in `object Crate extends (Int -> Crate)`.
    pub(super) fn implement_apply(&mut self, object: ClassId) {
        let Some(class) = self.case_class_of_companion(&self.program.this_type(object)) else { return };
        let arity = self.signature(self.symbols[class].constructor).params.len();
        for family in self.families(object, "apply".into()).iter() {
            if family.iter().any(|&term| !self.symbols[term].is_abstract())
                || self.signature(family[0]).params.len() != arity
            {
                continue;
            }
            let (signature, Expr { kind: ExprKind::Select { args, .. }, ty, span, .. }) =
                self.forwarding_call(object, family[0])
            else {
                continue;
            };
            let body = self.isolated(self.symbols[object].body_scope, |this| {
                let steps = Steps::from([Step::operands(args.values.into_iter().map(Operand::Typed), span)]);
                let instance = this.construct(class, None, steps, Some(&ty), span);
                Expr { ty: ty.clone(), ..this.coerce(instance, &ty) }
            });
            let bridge = self.add_hidden_method(object, "apply".into(), signature, body);
            self.symbols[object].bridges.extend(family.iter().map(|&declared| (bridge, declared)));
        }
    }

    /// `declared` are the members of that name that the companion of `class` has of its own.
    pub fn select_on_companion(
        &mut self,
        companion: Expr,
        class: ClassId,
        mut declared: Terms,
        name: Ident,
    ) -> Selection {
        match name.name.as_str() {
            "apply" => {
                declared.push(self.symbols[class].constructor);
                Selection::Found(Callable::new(Some(companion), declared, name).into())
            }
            "unapply" if declared.is_empty() => Selection::Found(self.library_reference("identity", name.span)),
            member if declared.is_empty() && FUNCTION_MEMBERS.contains(&member) => {
                let span = companion.span;
                let function = self.call_member(companion, ident("apply", span), Steps::new(), None, span);
                self.try_select(function, name)
            }
            _ => Selection::Absent(Box::new(companion)),
        }
    }
}
