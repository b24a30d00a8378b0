//! The types of generated values, apart from their capture sets.

use std::collections::BTreeSet;

/// The names of capabilities.
pub type Captures = BTreeSet<String>;

/// A type without parameters. In `text`, `$^` and `$>` stand for a class's capture set and a function's arrow.
#[derive(Debug, PartialEq)]
pub struct Leaf {
    pub text: &'static str,
    /// A value that retains nothing.
    pub default: Option<&'static str>,
    /// Terms of type `Int` that use whatever `$v` retains.
    pub uses: &'static [&'static str],
}

/// A type with one parameter, `$A`.
#[derive(Debug, PartialEq)]
pub struct Container {
    pub text: &'static str,
    pub is_invariant: bool,
    /// The first serves for the default value too.
    pub wraps: &'static [&'static str],
    pub unwraps: &'static [&'static str],
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Leaf(&'static Leaf),
    /// With the captures of the content when it went in, which an invariant container must keep to.
    Container(&'static Container, Box<Type>, Captures),
}

impl Type {
    pub fn has_default(&self) -> bool {
        match self {
            Type::Leaf(leaf) => leaf.default.is_some(),
            Type::Container(_, content, _) => content.has_default(),
        }
    }

    pub fn is(&self, leaf: &'static Leaf) -> bool {
        *self == Type::Leaf(leaf)
    }
}

impl Container {
    pub fn content_captures(&self, fixed: &Captures, captures: &Captures) -> Captures {
        if self.is_invariant && !captures.contains("cap") { fixed & captures } else { captures.clone() }
    }
}

pub fn annotation(ty: &Type, own: &Captures, inner: &Captures) -> String {
    match ty {
        Type::Leaf(leaf) => with_captures(leaf.text, own),
        Type::Container(container, content, fixed) => {
            let inner = container.content_captures(fixed, inner);
            with_captures(container.text, own).replace("$A", &annotation(content, &inner, &inner))
        }
    }
}

pub fn with_captures(text: &str, captures: &Captures) -> String {
    let set = format!("{{{}}}", captures.iter().cloned().collect::<Vec<_>>().join(", "));
    text.replace("$C", &set).replace("$^", &format!("^{set}")).replace("$>", &format!("->{set}")).replace("->{}", "->")
}

pub static INT: Leaf = Leaf { text: "Int", default: Some("0"), uses: &["$v"] };

pub static JOB: Leaf = Leaf {
    text: "(() $> Int)",
    default: Some("(() => 0)"),
    uses: &["$v()", "$v.apply()", "List(1, 2).map($1 => $v() + $1).sum", "Timer($v).fire()", "defer($v)()"],
};

pub static PORT: Leaf = Leaf {
    text: "Port$^",
    default: Some("(Idle: Port)"),
    uses: &["$v.ping()", "lend($v)($1 => $1.ping())", "Sample($v).reading"],
};

pub static TRANSACTION: Leaf =
    Leaf { text: "Transaction$^", default: None, uses: &["$v.put()", "$v.later()", "$v.twice()"] };

pub static TIMER: Leaf = Leaf { text: "Timer$^", default: Some("Timer(() => 0)"), uses: &["$v.fire()"] };

pub static TASK: Leaf = Leaf {
    text: "Task$^",
    default: Some("Task(() => 0, 0)"),
    uses: &["$v.job()", "($v match { case Task($1, $2) => $1() + $2 })", "$v.copy(priority = 2).job()"],
};

pub static ITERATOR: Leaf = Leaf {
    text: "Iterator[Int]$^",
    default: Some("Iterator(0)"),
    uses: &["$v.sum", "$v.toList.length", "{ var $1 = 0; for $2 <- $v do $1 += $2; $1 }"],
};

pub static STREAM: Leaf =
    Leaf { text: "LazyList[Int]$^", default: Some("LazyList(0)"), uses: &["$v.toList.sum", "$v.head"] };

pub static OBJECT: Leaf = Leaf {
    text: "AnyRef$^",
    default: Some("(Idle: AnyRef)"),
    uses: &["($v match { case $1: Port => $1.ping(); case $2: Timer => $2.fire(); case _ => 0 })"],
};

pub static ANY: Leaf = Leaf {
    text: "Any",
    default: Some("(0: Any)"),
    uses: &[
        "{ val $1 = $v.toString; val $2 = $v.hashCode; if $v == (Idle: Any) then 1 else 2 }",
        "($v match { case $1: Int => $1; case _ => s\"<$$$v>\".take(1).length + Set($v, 1).size })",
    ],
};

pub static CAN_THROW: Leaf = Leaf {
    text: "CanThrow[Oops]$^",
    default: None,
    uses: &["raise()(using $v)", "{ given $1: $W = $v; if flaky() then throw Oops(1) else 0 }"],
};

pub static LABEL: Leaf = Leaf {
    text: "boundary.Label[Int]$^",
    default: None,
    uses: &["(if flaky() then boundary.break(tick())(using $v) else 0)"],
};

const fn covariant(text: &'static str, wraps: &'static [&str], unwraps: &'static [&str]) -> Container {
    Container { text, is_invariant: false, wraps, unwraps }
}

const fn invariant(text: &'static str, wraps: &'static [&str], unwraps: &'static [&str]) -> Container {
    Container { text, is_invariant: true, wraps, unwraps }
}

/// In a wrap, `$T` and `$D` are about `$v`. In an unwrap they are about the content.
pub static CONTAINERS: &[Container] = &[
    covariant(
        "Cell[$A]",
        &["Cell($v)", "Cell[$T]($v)", "Cell($D).copy(item = $v)"],
        &["$v.item", "($v match { case Cell($1) => $1 })", "{ val Cell($1) = $v; $1 }"],
    ),
    covariant(
        "Option[$A]",
        &["Option($v)", "List($v).headOption", "Option(1).map(_ => $v)"],
        &["$v.get", "$v.getOrElse($D)", "($v match { case Some($1) => $1; case None => $D })"],
    ),
    covariant(
        "List[$A]",
        &["List($v)", "($v :: List($D))", "List.fill(2)($v)", "(for $1 <- List(1) yield $v)"],
        &[
            "$v.head",
            "$v.reverse.last",
            "($v match { case $1 :: _ => $1; case Nil => $D })",
            "$v.take(1).foldLeft[$T]($D)((_, $1) => $1)",
            "$v.iterator.next()",
        ],
    ),
    covariant("Vector[$A]", &["Vector($v)", "(Vector($v) :+ $D)"], &["$v(0)", "$v.toList.head"]),
    covariant("Map[Int, $A]", &["Map(1 -> $v)"], &["$v(1)", "$v.values.toList.head"]),
    covariant("($A, Int)", &["($v, 1)", "(1, $v).swap"], &["$v._1", "{ val ($1, _) = $v; $1 }"]),
    covariant("Tree[$A]", &["(Tree.Leaf($v): Tree[$T])", "(Tree.Fork(Tree.Leaf($v), 1): Tree[$T])"], &["leftmost($v)"]),
    covariant("(() $> $A)", &["(() => $v)", "compose(() => $v, ($1: $T) => $1)"], &["$v()", "applyTo($v)($1 => $1())"]),
    covariant("Later[$A]$^", &["Later(() => $v)"], &["$v.value"]),
    covariant("LazyList[$A]$^", &["LazyList($v)", "LazyList(1).map(_ => $v)"], &["$v.head", "$v.toList.head"]),
    covariant("Source[$A]$^", &["(Keeper($v): Source[$T])", "new Source[$T] { def get() = $v }"], &["$v.get()"]),
    invariant("Holder[$A]", &["hold[$T]($v)"], &["$v($1 => $1)"]),
    invariant("Ref[$A]", &["Ref[$T]($v)", "{ val $1 = Ref[$T]($D); $1.content = $v; $1 }"], &["$v.content"]),
    invariant("Array[$A]", &["Array[$T]($v)", "Array.fill[$T](1)($v)"], &["$v(0)", "$v.toList.head"]),
    invariant("mutable.ArrayBuffer[$A]", &["mutable.ArrayBuffer[$T]($v)"], &["$v(0)", "$v.last"]),
    covariant(
        "(((a: $A) => Int) $> Int)",
        &["((k: (a: $T) => Int) => k($v))"],
        &["{ var $1: $T = $D; $v($2 => { $1 = $2; 0 }); $1 }"],
    ),
];
