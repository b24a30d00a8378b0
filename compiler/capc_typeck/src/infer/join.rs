//! Least upper bounds, and widening a type so that it can leave a scope.
//!
//! Two classes join at a common ancestor, with each argument joined, met or made equal as its variance asks. So
//! `Some[Int]` and `None` give `Option[Int]`. Scala would keep all common ancestors; here the first that fits the expected
//! type is taken, as `Shape` for a `Circle` and a `Square` that both extend `Shape with Named`. Where that loses a
//! parent, or leaves only `AnyRef`, a `Form::Join` keeps the types at hand.

use super::join_ledger::note_entering;
use crate::infer::{Substitution, Subtyping, TypeContext};
use crate::types::{ClassId, Form, FunctionType, Shape, Type, Variance};
use capc_core::Builtin;
use std::rc::Rc;

/// Joining `A extends Ordered[A]` with `B extends Ordered[B]` would otherwise never end.
const MAX_JOIN_DEPTH: usize = 12;
/// A join of more types than this does not remember them.
const MAX_SIDES: usize = 64;

/// Supertypes that the program does not write.
pub trait Joins: TypeContext {
    /// A common supertype. Where there are several, one below all of `limits` is preferred.
    fn join_all(&mut self, types: &[Type], limits: &[Type]) -> Type {
        types.iter().fold(Type::NOTHING, |joined, ty| join(self, &joined, ty, limits, &mut Vec::new()))
    }

    /// The same, for a type that is inferred.
    fn join_inferred(&mut self, types: &[Type], limits: &[Type]) -> Type {
        let mut sides: Vec<Type> = Vec::new();
        for ty in types.iter().map(|ty| self.solver().head(ty)) {
            match &ty.shape {
                Shape::Erasable(join) if join.form.is_join() => sides.extend(join.parts.iter().cloned()),
                Shape::Nothing => {}
                _ => sides.push(ty),
            }
        }
        let plain: Vec<Type> = types.iter().map(|ty| self.solver().without_join(ty)).collect();
        let joined = self.join_all(&plain, limits);
        let is_top = self
            .solver()
            .class_of(&joined)
            .is_some_and(|class| matches!(self.class(class).builtin, Some(Builtin::AnyRef | Builtin::Matchable)));
        if sides.len() < 2 || sides.len() > MAX_SIDES || !is_top && self.other_parents(&sides, &joined).is_empty() {
            return joined;
        }
        let joined = self.remembering(sides, joined);
        if let Shape::Erasable(erasable) = &joined.shape
            && let Form::Join(join) = erasable.form
        {
            types.iter().for_each(|ty| note_entering(self, ty, join, &erasable.parts));
        }
        joined
    }

    /// `whole`, for a value that is known to have one of the types `sides`.
    fn remembering(&mut self, sides: Vec<Type>, whole: Type) -> Type {
        let is_known = |side: &Type| !self.solver().is_open(side) && !self.solver().has_error(side);
        let is_narrower = |side: &Type| !self.solver().same_type(side, &whole);
        if matches!(whole.shape, Shape::Class(..)) && sides.iter().all(|side| is_known(side) && is_narrower(side)) {
            let form = Form::Join(self.solver_mut().ledger.fresh_join());
            Type { captures: whole.captures.clone(), ..Type::erasable(form, sides, whole) }
        } else {
            whole
        }
    }

    /// The classes without type parameters that all of `sides` extend, and `joined` does not. A test can recover those.
    fn other_parents(&mut self, sides: &[Type], joined: &Type) -> Vec<Type> {
        let classes: Option<Vec<ClassId>> = sides.iter().map(|side| self.solver().class_of(side)).collect();
        let (Some([first, rest @ ..]), Some(known)) = (classes.as_deref(), self.solver().class_of(joined)) else {
            return Vec::new();
        };
        let mut parents = self.lineage(*first);
        parents.retain(|&parent| {
            self.class(parent).type_params.is_empty()
                && !self.derives(known, parent)
                && rest.iter().all(|&class| self.derives(class, parent))
        });
        parents.into_iter().map(|parent| Type::class(parent, [])).collect()
    }

    /// A supertype that names no hidden class or type parameter.
    fn avoid(&mut self, ty: &Type, hidden: &dyn Fn(&Shape) -> bool, depth: usize) -> Type {
        let mentions = |this: &Self, ty: &Type| this.solver().contains(ty, &mut |shape| hidden(shape));
        let ty = self.solver().head(ty);
        match &ty.shape {
            _ if !mentions(self, &ty) => return ty,
            Shape::Param(var) if depth <= MAX_JOIN_DEPTH => {
                return self.avoid(&self.solver().bounds(*var).1.clone(), hidden, depth + 1);
            }
            Shape::Param(_) => return Type::ANY,
            Shape::Erasable(erasable) => return self.avoid(&self.solver().widened(erasable).clone(), hidden, depth),
            _ if depth > MAX_JOIN_DEPTH => {}
            Shape::Class(class, _) => {
                for ancestor in ancestors_by_preference(self, *class) {
                    let Some(args) = self.args_as(&ty, ancestor) else { continue };
                    let mut params = self.class(ancestor).type_params.iter().zip(args.iter());
                    if !hidden(&Shape::Class(ancestor, args.clone()))
                        && params.all(|(param, arg)| param.variance == Variance::Covariant || !mentions(self, arg))
                    {
                        return Type::class(ancestor, args.iter().map(|arg| self.avoid(arg, hidden, depth + 1)));
                    }
                }
            }
            Shape::Function(function) if !function.params.iter().any(|(_, param)| mentions(self, param)) => {
                let result = self.avoid(&function.result, hidden, depth + 1);
                return Type { shape: Shape::Function(Rc::new(FunctionType { result, ..(**function).clone() })), ..ty };
            }
            _ => {}
        }
        self.library().builtin(Builtin::AnyRef)
    }
}

impl<C: TypeContext> Joins for C {}

/// `open` holds the pairs that are being joined further out.
fn join<C: TypeContext>(cx: &mut C, a: &Type, b: &Type, limits: &[Type], open: &mut Vec<(Type, Type)>) -> Type {
    let (a, b) = (cx.solver().head(a), cx.solver().head(b));
    if a.is_error() || b.is_error() {
        return Type::ERROR;
    }
    if cx.conforms(&b, &a) {
        return a;
    }
    if cx.conforms(&a, &b) {
        return b;
    }
    let repeats = open.iter().any(|(x, y)| cx.solver().same_type(x, &a) && cx.solver().same_type(y, &b));
    if repeats || open.len() >= MAX_JOIN_DEPTH {
        return common_top(cx, &a, &b);
    }
    open.push((a.clone(), b.clone()));
    let joined = match (&a.shape, &b.shape) {
        (Shape::Param(var), _) => Some(join(cx, &cx.solver().bounds(*var).1.clone(), &b, limits, open)),
        (_, Shape::Param(var)) => Some(join(cx, &a, &cx.solver().bounds(*var).1.clone(), limits, open)),
        (Shape::Erasable(own), _) => Some(join(cx, &cx.solver().widened(own).clone(), &b, limits, open)),
        (_, Shape::Erasable(own)) => Some(join(cx, &a, &cx.solver().widened(own).clone(), limits, open)),
        (Shape::Class(x, _), Shape::Class(y, _)) => common_ancestors(cx, *x, *y).into_iter().find_map(|class| {
            cx.attempt_some(|this| {
                let joined = join_as(this, class, &a, &b, open)?;
                limits.iter().all(|limit| this.could_conform(&joined, limit)).then_some(joined)
            })
        }),
        (Shape::Function(f), Shape::Function(g)) => cx.attempt_some(|this| join_functions(this, f, g, open)),
        _ => None,
    };
    open.pop();
    joined.unwrap_or_else(|| common_top(cx, &a, &b))
}

fn common_top<C: TypeContext>(cx: &mut C, a: &Type, b: &Type) -> Type {
    let tops = [cx.library().builtin(Builtin::AnyRef), cx.library().builtin(Builtin::Matchable)];
    tops.into_iter().find(|top| cx.attempt(|this| this.conforms(a, top) && this.conforms(b, top))).unwrap_or(Type::ANY)
}

/// A class comes before its ancestors, and a parent before those written after it.
fn common_ancestors<C: TypeContext>(cx: &mut C, a: ClassId, b: ClassId) -> Vec<ClassId> {
    let mut common = cx.lineage(a);
    common.retain(|&class| cx.derives(b, class));
    let lowest =
        common.iter().rposition(|&class| common.iter().all(|&other| !cx.class(other).linearization.contains(&class)));
    if let Some(lowest) = lowest {
        common[..=lowest].rotate_right(1);
    }
    common
}

fn join_as<C: TypeContext>(
    cx: &mut C,
    class: ClassId,
    a: &Type,
    b: &Type,
    open: &mut Vec<(Type, Type)>,
) -> Option<Type> {
    let (xs, ys) = (cx.args_as(a, class)?, cx.args_as(b, class)?);
    let args =
        xs.iter().zip(ys.iter()).enumerate().map(|(index, (x, y))| match cx.class(class).type_params[index].variance {
            Variance::Covariant => Some(join(cx, x, y, &[], open)),
            Variance::Contravariant => meet(cx, x, y).or(Some(Type::NOTHING)),
            Variance::Invariant => cx.unify(x, y).then(|| x.clone()),
        });
    let args = args.collect::<Option<Vec<_>>>()?;
    let params = cx.type_params(class);
    cx.violated_bound(&params, &args, &Substitution::new(&params, &args)).is_none().then(|| Type::class(class, args))
}

fn join_functions<C: TypeContext>(
    cx: &mut C,
    f: &FunctionType,
    g: &FunctionType,
    open: &mut Vec<(Type, Type)>,
) -> Option<Type> {
    if f.style != g.style || f.params.len() != g.params.len() || f.type_params.len() + g.type_params.len() > 0 {
        return None;
    }
    let params = f.params.iter().zip(&g.params).map(|((_, x), (_, y))| meet(cx, x, y)).collect::<Option<Vec<_>>>()?;
    Some(Type::function(f.style, params, join(cx, &f.result, &g.result, &[], open)))
}

fn meet<C: TypeContext>(cx: &mut C, a: &Type, b: &Type) -> Option<Type> {
    if cx.conforms(a, b) { Some(a.clone()) } else { cx.conforms(b, a).then(|| b.clone()) }
}

/// The class, its parents as written, then all its ancestors.
fn ancestors_by_preference<C: TypeContext>(cx: &mut C, class: ClassId) -> Vec<ClassId> {
    let mut classes = cx.lineage(class);
    classes.splice(1..1, cx.direct_parents(class));
    classes
}
