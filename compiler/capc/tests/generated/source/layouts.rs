//! Detours in which two parts of a program must agree on the layout of an array or a cell, though they name its type
//! differently. Each gives back `$v`, which is the name of an `Int` from 1 to 64. `template.rs` has the notation.

/// A type variable is also a number type, by its bounds or by a pattern.
pub const EQUAL_TYPES: &[&str] = &[
    "{ def $1[A >: $N <: $N](a: A): Int = { var $2: $(A$|$N$) = 0.to$N; $2 = a; $2.toInt }; $1[$N]($v.to$N) }",
    "{ def $1[A >: $N <: $N](a: A): Int = { var $2: $(A$|$N$) = a; var $3: $(A$|$N$) = 0.to$N; def $4(): Unit = $3 = $2; $4(); $3.toInt }; $1[$N]($v.to$N) }",
    "{ def $1[A >: $N <: $N, B >: A <: A](a: A): Int = { var $2: $(A$|B$) = a; val $3: Array[$(A$|$N$)] = new Array[$(A$|$N$)](1); val $4 = () => $3(0) = $2; $4(); $3(0).toInt }; $1[$N, $N]($v.to$N) }",
    "class $1[A >: $N <: $N](a: A) { def read: Int = { var kept: $(A$|$N$) = a; val get = () => kept.toInt; get() } } ;; $1[$N]($v.to$N).read",
    "{ def $1[A](tag: Tag[A], a: A): Int = tag match { case Tag.Of$N => { var $2: $(A$|$N$) = 0.to$N; val $3 = () => $2 = a; $3(); $2.toInt }; case _ => -1 }; $1(Tag.Of$N, $v.to$N) }",
];

/// Only some of the methods that a `super` call could name or reach touch an array. All give the same element, so a
/// wrong answer means a wrong layout and not just a wrong method.
pub const SUPER_CALLS: &[&str] = &[
    "$(trait$|open class$) $1 { def make[A](a: A, spare: Array[A]): Array[A] = { val made = new Array[A](1); made(0) = a; made } }; class $2 extends $1 { override def make[A](a: A, spare: Array[A]) = spare; def go(n: $N, spare: Array[$N]) = super.make(n, spare) } ;; { val $3 = new Array[$N](1); $3(0) = $v.to$N; $2().go($3(0), $3)(0).toInt }",
    "trait $1 { def make[A](a: A, spare: Array[A]): Array[A] = { val made = new Array[A](1); made(0) = a; made } }; trait $2 extends $1 { override def make[A](a: A, spare: Array[A]) = spare }; trait $3 extends $1; trait $4 extends $2, $3 { def go(n: $N, spare: Array[$N]) = super$([$2]$|[$2]$|[$3]$|$).make(n, spare) }; class $5 extends $($3, $2$|$2, $3$), $4 ;; { val $6 = new Array[$N](1); $6(0) = $v.to$N; $5().go($6(0), $6)(0).toInt }",
];
