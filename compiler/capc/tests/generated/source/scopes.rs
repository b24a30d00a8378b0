//! The scopes that lend a capability, and the ways out of them. `template.rs` has the notation.

use super::types::{CAN_THROW, JOB, LABEL, Leaf, PORT, TRANSACTION};

/// A scope that lends `$c` to its body `$B`, and yields the body's value. Here `$T` and `$D` are about that value.
pub struct Scope {
    pub lends: &'static Leaf,
    pub text: &'static str,
}

pub static SCOPES: &[Scope] = &[
    Scope { lends: &PORT, text: "withPort($c => $B)" },
    Scope { lends: &PORT, text: "withPort[$T] { ($c: Port^) => $B }" },
    Scope { lends: &JOB, text: "withJob($c => $B)" },
    Scope { lends: &JOB, text: "(try { val $c = () => raise(); $B } catch { case _: Oops => $D })" },
    Scope {
        lends: &JOB,
        text: "(try { val $c: () => Int = () => throw Oops(2); $B } catch { case _: Oops => $D } finally tick())",
    },
    Scope { lends: &JOB, text: "boundary[$T] { val $c = () => { if flaky() then boundary.break[$T]($D); 0 }; $B }" },
    Scope { lends: &JOB, text: "{ def $1(): $T = { val $c = () => { if flaky() then return $D; 0 }; $B }; $1() }" },
    Scope {
        lends: &CAN_THROW,
        text: "(try { val $c = summon[CanThrow[Oops]]; $B } catch { case _: Never | _: Oops => $D })",
    },
    Scope { lends: &CAN_THROW, text: "attempt[$T](($c: CanThrow[Oops]) ?=> $B)($D)" },
    Scope { lends: &TRANSACTION, text: "transact($c => $B)" },
    Scope { lends: &LABEL, text: "boundary[Int] { ($c: boundary.Label[Int]) ?=> $B }" },
    Scope { lends: &JOB, text: "drive($1 => { val $c = () => $1.suspend(tick()); $B })" },
    Scope {
        lends: &JOB,
        text: "{ var $2: $T = $D; Iterator.generate[Int]($1 => { val $c = () => { $1(1); tick() }; $2 = $B }).sum; $2 }",
    },
    Scope { lends: &JOB, text: "Async.scope($1 => { val $c = () => $1.fork(tick()).join(); $B })" },
    Scope { lends: &JOB, text: "Async.scope($1 => { val $2 = $1.fork(tick()); val $c = () => $2.join(); $B })" },
    Scope {
        lends: &JOB,
        text: "Async.scope($1 => { val $2 = $1.channel[Int](1); val $c = () => { $2.send(tick()); $2.receive().get }; $B })",
    },
    Scope { lends: &PORT, text: "withPort($c => Async.scope($1 => $1.fork[$T]($B).join()))" },
];

/// A way out of a scope `$S` other than its result: `inside` hands `$v` over, and `outside` yields it afterwards.
pub struct Exit {
    pub inside: &'static str,
    pub outside: &'static str,
    /// Whether it takes nothing but a job that retains nothing.
    pub is_for_pure_jobs: bool,
}

const fn exit(inside: &'static str, outside: &'static str) -> Exit {
    Exit { inside, outside, is_for_pure_jobs: false }
}

pub const EXITS: &[Exit] = &[
    exit("$1 = $v", "{ var $1: $T = $D; $S; $1 }"),
    exit("try tick() finally $1 = $v", "{ var $1: $T = $D; $S; $1 }"),
    exit("$2($v)", "{ var $1: $T = $D; def $2($3: $T): Unit = $1 = $3; $S; $1 }"),
    exit("$1.content = $v", "{ val $1 = Ref[$T]($D); $S; $1.content }"),
    exit("$1.field = $v", "{ object $1 { var field: $T = $D }; $S; $1.field }"),
    exit("$1(0) = $v", "{ val $1 = Array[$T]($D); $S; $1(0) }"),
    exit("$1 += $v", "{ val $1 = mutable.ArrayBuffer[$T]($D); $S; $1.last }"),
    exit("$1(1) = $v", "{ val $1 = mutable.HashMap[Int, $T](); $S; $1.getOrElse(1, $D) }"),
    exit("$1 = $v :: $1", "{ var $1: List[$T] = List($D); $S; $1.head }"),
    exit("boundary.break[$T]($v)(using $1)", "boundary[$T] { ($1: boundary.Label[$T]) ?=> { $S; $D } }"),
    exit("return $v", "{ def $1(): $T = { $S; $D }; $1() }"),
    exit("$1($v)", "Iterator.generate[$T]($1 => { $S; $1($D) }).toList.head"),
    exit(
        "$2.send($v)",
        "Async.scope($1 => { val $2 = $1.channel[$T](1); $S; $2.close(); $2.receive().getOrElse[$T]($D) })",
    ),
    exit("$1.fork({ $2 = $v })", "{ var $2: $T = $D; Async.scope($1 => $S); $2 }"),
    Exit { inside: "$1 = $v", outside: "{ var $1 = () => 0; $S; $1 }", is_for_pure_jobs: true },
    Exit { inside: "shelved = $v", outside: "{ $S; shelved }", is_for_pure_jobs: true },
    Exit {
        inside: "throw Carrier($v)",
        outside: "(try { $S; $D } catch { case $1: Carrier => $1.job })",
        is_for_pure_jobs: true,
    },
];
