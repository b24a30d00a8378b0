//! Least upper bounds without union types, and widening a type so that it can leave a scope.

use crate::prelude::*;

/// Joining `A extends Ordered[A]` with `B extends Ordered[B]` would otherwise never end.
const MAX_JOIN_DEPTH: usize = 12;

impl Checker<'_> {
    /// A common supertype. Where there are several, one below all of `limits` is preferred.
    pub fn join_all(&mut self, types: &[Type], limits: &[Type]) -> Type {
        types.iter().fold(Type::NOTHING, |joined, ty| self.join(&joined, ty, limits, &mut Vec::new()))
    }

    /// `open` holds the pairs that are being joined further out.
    fn join(&mut self, a: &Type, b: &Type, limits: &[Type], open: &mut Vec<(Type, Type)>) -> Type {
        let (a, b) = (self.head(a), self.head(b));
        if a.is_error() || b.is_error() {
            return Type::ERROR;
        }
        if self.conforms(&b, &a) {
            return a;
        }
        if self.conforms(&a, &b) {
            return b;
        }
        let repeats = open.iter().any(|(x, y)| self.same_type(x, &a) && self.same_type(y, &b));
        if repeats || open.len() >= MAX_JOIN_DEPTH {
            return self.common_top(&a, &b);
        }
        open.push((a.clone(), b.clone()));
        let joined = match (&a.shape, &b.shape) {
            (Shape::Param(var), _) => Some(self.join(&self.bounds[*var].1.clone(), &b, limits, open)),
            (_, Shape::Param(var)) => Some(self.join(&a, &self.bounds[*var].1.clone(), limits, open)),
            (Shape::Class(x, _), Shape::Class(y, _)) => self.common_ancestors(*x, *y).into_iter().find_map(|class| {
                self.attempt_some(|this| {
                    let joined = this.join_as(class, &a, &b, open)?;
                    limits.iter().all(|limit| this.could_conform(&joined, limit)).then_some(joined)
                })
            }),
            (Shape::Function(f), Shape::Function(g)) => self.attempt_some(|this| this.join_functions(f, g, open)),
            _ => None,
        };
        open.pop();
        joined.unwrap_or_else(|| self.common_top(&a, &b))
    }

    fn common_top(&mut self, a: &Type, b: &Type) -> Type {
        let tops = [self.builtin(Builtin::AnyRef), self.builtin(Builtin::Matchable)];
        tops.into_iter()
            .find(|top| self.attempt(|this| this.conforms(a, top) && this.conforms(b, top)))
            .unwrap_or(Type::ANY)
    }

    /// A class comes before its ancestors, and a parent before those written after it.
    fn common_ancestors(&mut self, a: ClassId, b: ClassId) -> Vec<ClassId> {
        let mut common = self.lineage(a);
        common.retain(|&class| self.derives(b, class));
        let lowest = common.iter().rposition(|&class| {
            common.iter().all(|&other| !self.program.classes[other].linearization.contains(&class))
        });
        if let Some(lowest) = lowest {
            common[..=lowest].rotate_right(1);
        }
        common
    }

    fn join_as(&mut self, class: ClassId, a: &Type, b: &Type, open: &mut Vec<(Type, Type)>) -> Option<Type> {
        let (xs, ys) = (self.args_as(a, class)?, self.args_as(b, class)?);
        let args = xs.iter().zip(ys.iter()).enumerate().map(|(index, (x, y))| {
            match self.program.classes[class].type_params[index].variance {
                Variance::Covariant => Some(self.join(x, y, &[], open)),
                Variance::Contravariant => self.meet(x, y),
                Variance::Invariant => self.unify(x, y).then(|| x.clone()),
            }
        });
        let args = args.collect::<Option<Vec<_>>>()?;
        let params = self.type_params(class);
        self.violated_bound(&params, &args, &Substitution::new(&params, &args))
            .is_none()
            .then(|| Type::class(class, args))
    }

    fn join_functions(&mut self, f: &FunctionType, g: &FunctionType, open: &mut Vec<(Type, Type)>) -> Option<Type> {
        if f.style != g.style || f.params.len() != g.params.len() || f.type_params.len() + g.type_params.len() > 0 {
            return None;
        }
        let params =
            f.params.iter().zip(&g.params).map(|((_, x), (_, y))| self.meet(x, y)).collect::<Option<Vec<_>>>()?;
        Some(Type::function(f.style, params, self.join(&f.result, &g.result, &[], open)))
    }

    fn meet(&mut self, a: &Type, b: &Type) -> Option<Type> {
        if self.conforms(a, b) { Some(a.clone()) } else { self.conforms(b, a).then(|| b.clone()) }
    }

    /// A supertype that names no hidden class or type parameter.
    pub fn avoid(&mut self, ty: &Type, hidden: &dyn Fn(&Shape) -> bool, depth: usize) -> Type {
        let mentions = |this: &Self, ty: &Type| this.contains(ty, &mut |shape| hidden(shape));
        let ty = self.head(ty);
        match &ty.shape {
            _ if !mentions(self, &ty) => return ty,
            Shape::Param(_) => return Type::ANY,
            _ if depth > MAX_JOIN_DEPTH => {}
            Shape::Class(class, _) => {
                for ancestor in self.ancestors_by_preference(*class) {
                    let Some(args) = self.args_as(&ty, ancestor) else { continue };
                    let mut params = self.program.classes[ancestor].type_params.iter().zip(args.iter());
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
        self.builtin(Builtin::AnyRef)
    }

    /// The class, its parents as written, then all its ancestors.
    pub fn ancestors_by_preference(&mut self, class: ClassId) -> Vec<ClassId> {
        let mut classes = self.lineage(class);
        classes.splice(1..1, self.classes[class].parents.iter().map(|(parent, _)| *parent));
        classes
    }

    /// Calls `visit` on each shape in the type, with the variance of its position.
    pub fn visit_positions(&self, ty: &Type, variance: Variance, visit: &mut dyn FnMut(&Shape, Variance)) {
        let shape = self.shape(ty);
        visit(shape, variance);
        match shape {
            Shape::Class(class, args) => {
                for (param, arg) in self.program.classes[*class].type_params.iter().zip(args.iter()) {
                    self.visit_positions(arg, variance.then(param.variance), visit);
                }
            }
            Shape::Function(function) => {
                for param in &function.type_params {
                    self.visit_positions(&param.lower, variance, visit);
                    self.visit_positions(&param.upper, variance.flip(), visit);
                }
                for (_, param) in &function.params {
                    self.visit_positions(param, variance.flip(), visit);
                }
                self.visit_positions(&function.result, variance, visit);
            }
            _ => {}
        }
    }

    /// The index of the first argument that lies outside its parameter's bounds.
    pub fn violated_bound(
        &mut self,
        params: &[TypeParam],
        args: &[Type],
        substitution: &Substitution,
    ) -> Option<usize> {
        params.iter().zip(args).position(|(param, arg)| {
            let lower = self.substitute(&param.lower, substitution);
            let upper = self.substitute(&param.upper, substitution);
            !(matches!(arg.shape, Shape::Wildcard) || self.conforms(&lower, arg) && self.conforms(arg, &upper))
        })
    }
}
