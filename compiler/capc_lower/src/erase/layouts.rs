//! Finds the type parameters that decide how an array is laid out. Code is copied for each layout of those alone.
//!
//! An `Array[Double]` is flat, also when generic code makes it, so that code must know what its type parameter stands
//! for. Copying all generic code for every type would multiply the program. So a type parameter is *relevant* only if
//! it is the element of an array or a shared cell that is made, read or written, or is passed as the argument of a
//! relevant one.
//!
//! ```text
//! def first[A](items: Array[A]): A = items(0)          A is relevant: it is an element
//! def both[B, C](items: Array[B], c: C) = (first[B](items), c)     so is B, which is passed for A; C is not
//! ```
//!
//! A call of `both[Double, Int]` runs the copy `both[Double]`, in which a `B` is a raw number and a `C` a word. There
//! are only seven layouts, so the copying ends even under polymorphic recursion. A virtual call passes the layouts that
//! any of its targets needs, and a class has a copy for each layout of its own relevant parameters.
//!
//! A wrong answer here would misread memory, so it is checked. Erasure stops if it needs a layout that was not passed,
//! `capc_ir::verify` compares each use with what is known of its array, and unoptimised code tests the array's header.

use capc_core::{
    Args, Builtin, Class, ClassId, Header, Method, Prim, Program, SecondaryMap, Shape, Test, TyVarId, VarId, Variance,
};
use capc_ir::{Rep, Scalar};
use capc_kernel::Checked;
use capc_span::{Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// The relevant type variables that stand for scalars, in one copy of some code.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Layouts(SmallVec<[(TyVarId, Scalar); 2]>);

impl Layouts {
    pub fn get(&self, var: TyVarId) -> Rep {
        self.0.iter().find(|(own, _)| *own == var).map_or(Rep::Word, |&(_, scalar)| Rep::Raw(scalar))
    }

    pub fn within(&self, scope: &[TyVarId]) -> Layouts {
        Layouts(self.0.iter().copied().filter(|(var, _)| scope.contains(var)).collect())
    }

    pub fn set(&mut self, var: TyVarId, rep: Rep) {
        self.0.retain(|(own, _)| *own != var);
        self.0.extend(rep.scalar().map(|scalar| (var, scalar)));
        self.0.sort_unstable_by_key(|(var, _)| *var);
    }

    pub fn rep(&self, shape: &Shape) -> Rep {
        match shape {
            Shape::Builtin(builtin, _) => Scalar::of(*builtin).map_or(Rep::Word, Rep::Raw),
            Shape::Boxed(content) => self.rep(&content.shape),
            Shape::Var(var) => self.get(*var),
            _ => Rep::Word,
        }
    }

    /// What tells this copy's name from the others'.
    pub fn suffix(&self) -> String {
        let names: Vec<String> = self.0.iter().map(|(_, scalar)| format!("{scalar:?}")).collect();
        if names.is_empty() { String::new() } else { format!("[{}]", names.join(", ")) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Var(TyVarId),
    /// The type parameter at this position, of any function value.
    Application(usize),
}

#[derive(Default)]
pub struct Relevance {
    /// If the key is relevant, so are the values.
    implies: FxHashMap<Node, Vec<Node>>,
    roots: Vec<Node>,
    relevant: FxHashSet<Node>,
    /// Variant parameters of the library's classes, whose arrays nobody outside can see. They hold words, so
    /// that a `List` needs no class for each type of element.
    opaque: FxHashSet<TyVarId>,
    cell_accesses: Vec<(Option<VarId>, TyVarId)>,
    new_cells: FxHashSet<VarId>,
    passed: SecondaryMap<VarId, bool>,
}

fn as_var(shape: &Shape) -> Option<TyVarId> {
    match shape {
        Shape::Var(var) => Some(*var),
        Shape::Boxed(content) => as_var(&content.shape),
        _ => None,
    }
}

pub fn cell_content(shape: &Shape) -> Option<&Shape> {
    if let Shape::Builtin(Builtin::Cell, Some(content)) = shape { Some(content) } else { None }
}

/// The shape that the values of a shape are known to have, with no box or type variable in the way.
pub fn exposed<'a>(checked: &'a Checked, mut shape: &'a Shape) -> &'a Shape {
    loop {
        shape = match shape {
            Shape::Var(var) => &checked.bounds_of(*var).upper,
            Shape::Boxed(content) => &content.shape,
            _ => return shape,
        }
    }
}

impl Relevance {
    pub fn new(program: &Program, is_library: &dyn Fn(Span) -> bool) -> Relevance {
        let mut relevance = Relevance::default();
        for class in program.classes.values().filter(|class| is_library(class.name.span)) {
            let variant = class.type_params.iter().filter(|(variance, _)| *variance != Variance::Invariant);
            relevance.opaque.extend(variant.map(|(_, param)| param.var).filter(|&var| !is_shown(program, class, var)));
        }
        relevance
    }

    pub fn is_relevant(&self, var: TyVarId) -> bool {
        self.relevant.contains(&Node::Var(var))
    }

    pub fn is_relevant_in_application(&self, position: usize) -> bool {
        self.relevant.contains(&Node::Application(position))
    }

    /// How arrays of this shape are laid out, unless it is a type variable whose layout callers don't pass.
    pub fn layout(&self, shape: &Shape, layouts: &Layouts) -> Option<Rep> {
        let is_known = as_var(shape).is_none_or(|var| self.is_relevant(var) || self.opaque.contains(&var));
        is_known.then(|| layouts.rep(shape))
    }

    /// Whether a variable is the only name of a new cell. All uses then see it at one type, so any layout will do.
    pub fn is_private_cell(&self, cell: VarId) -> bool {
        self.new_cells.contains(&cell) && !self.passed[cell]
    }

    fn imply(&mut self, cause: Node, argument: &Shape) {
        self.implies.entry(cause).or_default().extend(as_var(argument).map(Node::Var));
    }

    pub fn type_args(&mut self, header: &Header, args: &[Shape]) {
        header.type_params.iter().zip(args).for_each(|(param, arg)| self.imply(Node::Var(param.var), arg));
    }

    pub fn class_args(&mut self, class: &Class, args: &[Shape]) {
        class.type_params.iter().zip(args).for_each(|((_, param), arg)| self.imply(Node::Var(param.var), arg));
    }

    /// Not needed to be right, but it lets a call on an `ArrayBuffer[T]` go straight to the proper copy.
    pub fn receiver(&mut self, checked: &Checked, receiver: VarId) {
        if let Shape::Class(class, args) = exposed(checked, &checked.type_of(receiver).shape) {
            self.class_args(&checked.program().classes[*class], args);
        }
    }

    pub fn lambda(&mut self, header: &Header) {
        for (position, param) in header.type_params.iter().enumerate() {
            self.implies.entry(Node::Var(param.var)).or_default().push(Node::Application(position));
        }
    }

    pub fn application(&mut self, args: &[Shape]) {
        args.iter().enumerate().for_each(|(position, arg)| self.imply(Node::Application(position), arg));
    }

    pub fn test(&mut self, program: &Program, test: &Test) {
        for (unknown, param) in unknown_params(program, test) {
            if self.opaque.contains(&param) {
                self.opaque.insert(unknown);
            }
            self.imply(Node::Var(unknown), &Shape::Var(param));
        }
    }

    /// Notes a use of a variable other than as the cell that is read or written.
    pub fn passes(&mut self, var: VarId) {
        self.passed[var] = true;
    }

    pub fn prim(&mut self, checked: &Checked, prim: Prim, args: &Args, bound_as: Option<VarId>) {
        let element = args.types.first().and_then(as_var);
        match prim {
            Prim::ArrayNew | Prim::ArrayGet | Prim::ArraySet => self.roots.extend(element.map(Node::Var)),
            Prim::CellGet | Prim::CellSet => self.cell_accesses.extend(element.map(|var| (Some(args.values[0]), var))),
            Prim::CellNew => {
                self.new_cells.extend(bound_as.filter(|&cell| cell_content(&checked.type_of(cell).shape).is_some()));
                self.cell_accesses.extend(element.map(|var| (bound_as, var)));
            }
            _ => {}
        }
    }

    pub fn solve(&mut self, program: &Program, classes: &[ClassId]) {
        for &class in classes {
            for (ancestor, args) in &program.classes[class].ancestors {
                self.class_args(&program.classes[*ancestor], args);
            }
            self.overrides(program, class);
        }
        // A cell with several names is laid out like an array of one element.
        let shared = self.cell_accesses.iter().filter(|(cell, _)| !cell.is_some_and(|cell| self.is_private_cell(cell)));
        let mut pending: Vec<Node> = shared.map(|&(_, var)| Node::Var(var)).chain(self.roots.iter().copied()).collect();
        while let Some(node) = pending.pop() {
            if !matches!(node, Node::Var(var) if self.opaque.contains(&var)) && self.relevant.insert(node) {
                pending.extend(self.implies.get(&node).into_iter().flatten());
            }
        }
    }

    /// A call must pass the layouts that any method it can reach depends on. With `super`, that is any method of its
    /// selector in the linearisation.
    fn overrides(&mut self, program: &Program, class: ClassId) {
        let mut rivals: FxHashMap<Symbol, SmallVec<[&Method; 2]>> = FxHashMap::default();
        for part in program.linearization(class) {
            let methods = program.classes[part].methods.iter().map(|&method| &program.methods[method]);
            for method in methods.filter(|method| !method.header.type_params.is_empty()) {
                let nearer = rivals.entry(method.name.text).or_default();
                for (target, named) in nearer.iter().flat_map(|&rival| [(rival, method), (method, rival)]) {
                    for (cause, effect) in target.header.type_params.iter().zip(&named.header.type_params) {
                        self.imply(Node::Var(cause.var), &Shape::Var(effect.var));
                    }
                }
                nearer.push(method);
            }
        }
    }
}

/// Each unknown of a test, with the class's parameter that it stands for.
pub fn unknown_params(program: &Program, test: &Test) -> Vec<(TyVarId, TyVarId)> {
    let Shape::Class(class, args) = &test.shape else { return Vec::new() };
    let pairs = args.iter().zip(&program.classes[*class].type_params);
    let pairs = pairs.filter_map(|(arg, (_, param))| Some((as_var(arg)?, param.var)));
    pairs.filter(|(var, _)| test.unknowns.iter().any(|unknown| unknown.var == *var)).collect()
}

/// Whether code outside can name an array of a variant parameter. It can where variance is not checked: in the
/// constructor's parameters, and in a method that a subclass may override.
fn is_shown(program: &Program, class: &Class, var: TyVarId) -> bool {
    let methods = class.methods.iter().map(|&method| &program.methods[method]);
    let unchecked = methods.filter(|method| method.own && !method.name.text.contains('#'));
    let types = unchecked.flat_map(|method| method.header.params.iter().map(|param| &param.ty).chain([&method.result]));
    types
        .chain(class.params.iter().map(|param| &param.param.ty))
        .any(|ty| pins(program, &ty.shape, var, Variance::Covariant))
}

/// Whether the variable occurs inside an invariant argument.
fn pins(program: &Program, shape: &Shape, var: TyVarId, position: Variance) -> bool {
    let inside = |shape: &Shape, variance| pins(program, shape, var, position.then(variance));
    match shape {
        Shape::Var(own) => position == Variance::Invariant && *own == var,
        Shape::Boxed(content) => inside(&content.shape, Variance::Covariant),
        Shape::Builtin(builtin, Some(arg)) => inside(arg, builtin.parameter().unwrap_or_default()),
        Shape::Class(class, args) => {
            args.iter().zip(&program.classes[*class].type_params).any(|(arg, (variance, _))| inside(arg, *variance))
        }
        Shape::Function(signature) => {
            let mut bounds = signature.type_params.iter().flat_map(|(_, bounds)| [&bounds.lower, &bounds.upper]);
            let mut types = signature.params.iter().map(|(_, ty)| ty).chain([&signature.result]);
            bounds.any(|bound| inside(bound, Variance::Invariant))
                || types.any(|ty| inside(&ty.shape, Variance::Covariant))
        }
        Shape::Top | Shape::Nothing | Shape::Bound(_) | Shape::Builtin(_, None) | Shape::Set(_) => false,
    }
}
