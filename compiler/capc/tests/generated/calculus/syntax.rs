//! The calculus once more, with named variables and none of the compiler's code, to hold the compiler against.

use std::collections::{BTreeSet, HashMap};
use std::fmt::{self, Display, Formatter};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

/// A term or type variable. The first few numbers are the platform's.
pub type Name = u64;
pub const ROOT: Name = 0;
pub type Set = BTreeSet<Name>;

/// Names only ever grow, so their order, and with it each generated term, depends on the seed alone.
pub fn fresh() -> Name {
    static NEXT: AtomicU64 = AtomicU64::new(100);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Type(pub Set, pub Shape);

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Top,
    Var(Name),
    Boxed(Rc<Type>),
    Fun(Name, Rc<Type>, Rc<Type>),
    TypeFun(Name, Rc<Shape>, Rc<Type>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Var(Name),
    Fun(Name, Type, Box<Term>),
    TypeFun(Name, Shape, Box<Term>),
    Boxed(Name),
    App(Name, Name),
    TypeApp(Name, Shape),
    Unbox(Set, Name),
    Let(Name, Box<Term>, Box<Term>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub platform: Vec<(Name, Shape, Term)>,
    pub body: Term,
}

/// What a variable is replaced by.
pub enum Replacement<'a> {
    /// One set in covariant positions, and another in contravariant ones.
    Sets(&'a Set, &'a Set),
    Shape(&'a Shape),
}

/// Towards supertypes, as in a covariant position, or towards subtypes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

impl Direction {
    pub fn reversed(self) -> Direction {
        if self == Direction::Up { Direction::Down } else { Direction::Up }
    }
}

impl Type {
    pub fn pure(shape: Shape) -> Type {
        Type(Set::new(), shape)
    }

    pub fn rename(&self, from: Name, to: Name) -> Type {
        let set = Set::from([to]);
        let renamed = self.replace(from, &Replacement::Sets(&set, &set), Direction::Up);
        renamed.replace(from, &Replacement::Shape(&Shape::Var(to)), Direction::Up)
    }

    /// Binders need no renaming here: none is ever free in a replacement, since rules open them with fresh names.
    pub fn replace(&self, name: Name, by: &Replacement, direction: Direction) -> Type {
        let mut set = self.0.clone();
        if let Replacement::Sets(upper, lower) = by
            && set.remove(&name)
        {
            set.extend(if direction == Direction::Up { *upper } else { *lower });
        }
        Type(set, self.1.replace(name, by, direction))
    }

    pub fn free_names(&self) -> Set {
        let without = |binder: &Name, ty: &Type| &ty.free_names() - &Set::from([*binder]);
        let inner = match &self.1 {
            Shape::Top => Set::new(),
            Shape::Var(name) => Set::from([*name]),
            Shape::Boxed(content) => content.free_names(),
            Shape::Fun(x, param, result) => &param.free_names() | &without(x, result),
            Shape::TypeFun(x, bound, result) => &Type::pure((**bound).clone()).free_names() | &without(x, result),
        };
        &(&self.0 | &inner) - &Set::from([ROOT])
    }
}

impl Shape {
    fn replace(&self, name: Name, by: &Replacement, direction: Direction) -> Shape {
        let under = |binder: Name, result: &Type| {
            Rc::new(if binder == name { result.clone() } else { result.replace(name, by, direction) })
        };
        match (self, by) {
            (Shape::Var(var), Replacement::Shape(shape)) if *var == name => (*shape).clone(),
            (Shape::Top | Shape::Var(_), _) => self.clone(),
            (Shape::Boxed(content), _) => Shape::Boxed(content.replace(name, by, direction).into()),
            (Shape::Fun(x, param, result), _) => {
                Shape::Fun(*x, param.replace(name, by, direction.reversed()).into(), under(*x, result))
            }
            (Shape::TypeFun(x, bound, result), _) => {
                Shape::TypeFun(*x, bound.replace(name, by, direction.reversed()).into(), under(*x, result))
            }
        }
    }
}

fn show_set(set: &Set) -> String {
    let names: Vec<_> = set.iter().map(|&name| if name == ROOT { "*".into() } else { format!("x{name}") }).collect();
    format!("{{{}}}", names.join(", "))
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if self.0.is_empty() { write!(f, "{}", self.1) } else { write!(f, "{} {}", show_set(&self.0), self.1) }
    }
}

impl Display for Shape {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Shape::Top => write!(f, "Top"),
            Shape::Var(x) => write!(f, "X{x}"),
            Shape::Boxed(content) => write!(f, "Box {content}"),
            Shape::Fun(x, param, result) => write!(f, "forall(x{x}: {param}) {result}"),
            Shape::TypeFun(x, bound, result) => write!(f, "(forall[X{x} <: {bound}] {result})"),
        }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Term::Var(x) => write!(f, "x{x}"),
            Term::Fun(x, param, body) => write!(f, "fun(x{x}: {param}) {body}"),
            Term::TypeFun(x, bound, body) => write!(f, "fun[X{x} <: {bound}] ({body})"),
            Term::Boxed(x) => write!(f, "box x{x}"),
            Term::App(x, y) => write!(f, "x{x} x{y}"),
            Term::TypeApp(x, shape) => write!(f, "x{x} [{shape}]"),
            Term::Unbox(key, x) => write!(f, "unbox {} x{x}", show_set(key)),
            Term::Let(x, value, body) => write!(f, "let x{x} = {value} in\n{body}"),
        }
    }
}

impl File {
    /// The text of a `.core` file, in which the platform's names are `x1`, `x2` and so on.
    pub fn text(&self) -> String {
        let platform = self.platform.iter().map(|(x, shape, value)| format!("platform x{x} : {shape} = {value} in\n"));
        with_shadowing(&format!("{}{}\n", platform.collect::<String>(), self.body), self.platform.len())
    }
}

/// Renumbers the variables. Each takes the first number that is not mentioned again, so many shadow others.
fn with_shadowing(text: &str, platform_size: usize) -> String {
    let pieces: Vec<&str> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
    let variable =
        |piece: &str| piece.strip_prefix(['x', 'X'])?.trim_end_matches(|c: char| !c.is_numeric()).parse().ok();
    let mentions = pieces.iter().enumerate().filter_map(|(at, piece)| Some((variable(piece)?, at)));
    let last_mention: HashMap<Name, usize> = mentions.collect();
    let mut holders: Vec<Name> = (1..=platform_size as Name).collect();
    let mut renamed = String::new();
    for (at, piece) in pieces.iter().enumerate() {
        let Some(name) = variable(piece) else {
            renamed.push_str(piece);
            continue;
        };
        let held = holders.iter().position(|&holder| holder == name);
        let index = held.or_else(|| holders.iter().position(|holder| last_mention[holder] < at)).unwrap_or_else(|| {
            holders.push(name);
            holders.len() - 1
        });
        holders[index] = name;
        renamed.push_str(&piece.replace(&name.to_string(), &(index + 1).to_string()));
    }
    renamed
}
