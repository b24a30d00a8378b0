//! Which arguments must not be used once their call has ended.

use capc_core::{Capture, ClassId, Header, Param, Part, Program, Shape, Type, VarId, Variance};

fn names(ty: &Type, var: VarId) -> bool {
    ty.any(|part| matches!(part, Part::Capture(capture) if capture == Capture::Var(var)))
}

/// Only `*` and its own name cover a `{*}` parameter. So unless the signature has one of them where a value comes
/// out, the argument can leave the call only in a box that never opens.
pub fn is_loan(param: &Param, header: &Header, result: &Type) -> bool {
    let is_tracked = |ty: &Type| ty.captures.has_root() && !ty.shape.is_data();
    let mut types = header.params.iter().map(|other| &other.ty).chain([result]);
    is_tracked(&param.ty) && !is_tracked(result) && !types.any(|ty| names(ty, param.var))
}

/// Whether an instance has no place of its own for a value that holds it. With a member such as
/// `add(job: () ->{this} Unit)`, a borrower can leave a job behind, which the lender is free to run.
pub fn is_lendable(program: &Program, class: ClassId) -> bool {
    program.linearization(class).map(|owner| &program.classes[owner]).all(|owner| {
        let takes_in_this = |ty: &Type, position: Variance| {
            let mut found = false;
            ty.visit(Some(program), |part, place| {
                let is_this = matches!(part, Part::Capture(capture) if capture == Capture::Var(owner.this));
                found |= is_this && position.then(place.variance) != Variance::Covariant;
            });
            found
        };
        let fields = owner.fields.iter().map(|&field| &program.fields[field]);
        let fields =
            fields.map(|field| (&field.ty, if field.mutable { Variance::Invariant } else { Variance::Covariant }));
        let methods = owner.methods.iter().map(|&method| &program.methods[method]);
        let signatures: Vec<Type> =
            methods.map(|method| Shape::from(method.header.signature(program, &method.result)).pure()).collect();
        let mut members = fields.chain(signatures.iter().map(|ty| (ty, Variance::Covariant)));
        !members.any(|(ty, position)| takes_in_this(ty, position))
    })
}
