//! Features that decide how values are laid out and when they are initialised. `template.rs` has the notation.

/// Each gives back `$v`, which is the name of an `Int` from 1 to 64.
pub const DETOURS: &[&str] = &[
    "{ def $1[A >: $N <: $N](a: A): Int = { val $2: Array[A] = new Array[$($N$|A$)](2); val $3: Array[$N] = $2; $($3$|$2$)(1) = a; $($2$|$3$)(1).toInt }; $1[$N]($v.to$N) }",
    "{ def $1[A >: $N <: $N](a: A): Int = { var $2: $(A$|$N$) = 0.to$N; val $3 = () => $2 = a; $3(); $2.toInt }; $1[$N]($v.to$N) }",
    "{ def $1[A >: $N <: $N](a: A): Int = { val $2: Ref[A] = Ref[$N](0.to$N); val $3: Ref[$N] = $2; $3.content = a; $2.content.toInt }; $1[$N]($v.to$N) }",
    "{ def $1[A <: $N](a: A): Int = { val $2 = new Array[A](1); $2(0) = a; val $3: $N = $2(0); $3.toInt }; $1($v.to$N) }",
    "{ def $1[A >: $N](a: $N): Array[A] = { val $2 = new Array[A](1); $2(0) = a; $2 }; $($1[$N]($v.to$N)(0).toInt$|$1[Any]($v.to$N)(0) match { case n: $N => n.toInt; case _ => -1 }$) }",
    "{ def $1[A](tag: Tag[A], a: A): Array[A] = tag match { case Tag.Of$N => { val $2 = new Array[$($N$|A$)](1); $2(0) = a; $2 }; case _ => new Array[A](0) }; $1(Tag.Of$N, $v.to$N)(0).toInt }",
    "{ def $1[A](tag: Tag[A], a: A): Int = { val $2 = new Array[A](1); var $3 = a; val $4 = () => $3; tag match { case Tag.Of$N => { $2(0) = $v.to$N; $3 = $2(0); $4().toInt }; case _ => -1 } }; $1(Tag.Of$N, 0.to$N) }",
    "{ def $1[A](tag: Tag[A]): Source[A] = tag match { case Tag.Of$N => new Source[A] { def get(): $($N$|A$) = $v.to$N }; case _ => ??? }; $1(Tag.Of$N).get().toInt }",
    "{ def $1[A](tag: Tag[A]): Pipe[A] = tag match { case Tag.Of$N => { class $2 extends Pipe[$(A$|$N$)] { def pass(a: $(A$|$N$)) = a.toInt.to$N }; $2() }; case _ => ??? }; $1(Tag.Of$N).pass($v.to$N).toInt }",
    "open class $1; class $2 extends $1 { def call(n: $N): $N = n }; class $3 extends $1 { def call: Int = 0 }; enum $4[A] { case Left extends $4[$2]; case Right extends $4[$3] }; def $5[A$( <: $1$|$)](tag: $4[A], a: A, n: Int): Int = tag match { case $4.Left => a.call(n.to$N).toInt; case $4.Right => a.call }; class $6[A <: $1](tag: $4[A], a: A, n: Int) { override def hashCode = $5(tag, a, n) } ;; (($6($4.Left, $2(), $v): Any).hashCode + ($6($4.Right, $3(), 1): Any).hashCode)",
    "trait $1 { def make[A](a: A): Array[A] = { val made = new Array[A](1); made(0) = a; made } }; trait $2 extends $1 { override def make[A](a: A): Array[A] = $(super.make(a)$|{ val made = new Array[A](2); made(0) = a; made }$) }; trait $3 extends $1$( { override def make[A](a: A): Array[A] = super.make(a) }$|$); trait $4 extends $2, $3 { def go(n: $N) = super$([$2]$|[$3]$|$).make(n) }; class $5 extends $($3, $2$|$2, $3$), $4 ;; { val $6 = $5().go(0.to$N); $6(0) = $v.to$N; $6(0).toInt }",
    "abstract class $1[A] { def pass(a: A): A = a }; class $2 extends $1[$N] { override def pass(a: $N): $N = super.pass(a) }; trait $3[A] extends $1[A] { override def pass(a: A): A = super.pass(a) }; class $4 extends $2, $3[$N] ;; ($($4()$|$2()$): $($1[$N]$|$2$)).pass($v.to$N).toInt",
    "class $1[A](a: A) { val items = new Array[A](1); items(0) = a; var last: A = a }; class $2(n: $N) extends $1[$N](n) { def read: $N = $(items(0)$|last$) } ;; $2($v.to$N).read.toInt",
    "{ var $2 = 0; try { object $1 { val first = { $2 += 1; if $2 == 1 then throw Never(); $v.to$N }; val second = first }; try $1.first finally $2 = $1.second.toInt } catch { case _: Never => () }; $2 }",
    "{ var $2 = 0; try { lazy val $1 = { $2 += 1; if $2 == 1 then throw Never(); $v.to$N }; try $1 finally $2 = $1.toInt } catch { case _: Never => () }; $2 }",
    "object $1 { val first: $N = 1.to$N; val second: Int = $2.third }; object $2 { val third: Int = $1.first.toInt } ;; ($1.second * $v)",
    "trait $1 { def pass(n: Int): Int = -1 }; trait $2 extends $1 { override def pass(n: Int) = n }; trait $3 extends $1 { override def pass(n: Int) = -2 }; trait $4 extends $($2, $3$|$3, $2$) { def go(n: Int) = super[$2].pass(n) }; class $5 extends $($3, $2$|$2, $3$), $4 ;; $5().go($v)",
    "trait $1 { def make[A](a: A, spare: Array[A]): (Array[A], () -> A) = { val made = new Array[A](1); made(0) = a; (made, () => made(0)) } }; trait $2 extends $1 { override def make[A](a: A, spare: Array[A]) = (spare, () => spare(0)) }; trait $3 extends $1; trait $4 extends $2, $3 { def go(n: $N) = super[$($2$|$3$)].make(n, new Array[$N](1)) }; class $5 extends $($3, $2$|$2, $3$), $4 ;; { val $6 = $5().go(0.to$N); $6._1(0) = $v.to$N; $6._2().toInt }",
    "{ var $2 = 0; $(lazy val $1 = { $2 += 1; 1 / ($2 - 1); $v.to$N }$|object $3 { val first = { $2 += 1; 1 / ($2 - 1) }; val late = $v.to$N }; def $1 = $3.late$); try $1.toInt + 1 catch { case $(NonFatal(_)$|_: ArithmeticException$) => $1.toInt } }",
    "(try { try throw $(IllegalStateException$|RuntimeException$)($v.toString) finally tick() } catch { case $1: RuntimeException => $1.getMessage.toInt })",
    "((Cell($v.to$N): Any) match { case Cell($1: $N) => $1.toInt; case _ => -1 })",
    "{ val $1: $N | Count = if tick() > 0 then $v.to$N else Count(0); $1 match { case $2: $N => $2.toInt; case Count($2) => $2 } }",
    "object $1 { opaque type Kept = $N; def keep(n: $N): Kept = n; def back(kept: Kept): $N = kept } ;; { val $2 = new Array[$1.Kept](1); $2(0) = $1.keep($v.to$N); $1.back($2(0)).toInt }",
];

/// Each is an `Int` that evaluates the `Int` `$v`, and may panic, mostly while something is being initialised.
pub const FAILURES: &[&str] = &[
    "object $1 { var zero = 1; zero = 0; val broken = 1 / zero; val late: $N = 7.to$N } ;; (try $1.broken + $v finally ticks += $1.late.toInt)",
    "object $1 { val broken: Int = if ticks >= 0 then { ticks = -1; sys.error(\"first time\") } else 3; val late: $N = 7.to$N } ;; (try $v + $1.broken finally ticks += $1.late.toInt)",
    "{ object $1 { val broken = 1 / (tick() / 2000); val late: $N = $v.to$N }; try $1.broken finally ticks += $1.late.toString.length }",
    "object $1 { val early = $(this.toString.length$|(this: Any).hashCode$|if (this: Any) == Idle then 1 else 0$); val late: $N = 7.to$N; override def toString = late.toString; override def hashCode = late.toInt; override def equals(other: Any) = late.toInt > 0 } ;; ($v + $1.early)",
    "object $1 { val early: Int = $2.peek; val late: $N = 7.to$N }; object $2 { $(def$|val$|lazy val$) peek: Int = $1.late.toInt } ;; ($v + $($1.early$|$2.peek$))",
    "class $2 { override def toString = $1.late.toString }; object $1 { val early = ($2(): Any).toString.length; val late: $N = 7.to$N } ;; ($v + $1.early)",
    "abstract class $1 { def late: $N; val early = late.toInt }; class $2(n: Int) extends $1 { $(val$|lazy val$|def$) late: $N = n.to$N } ;; $2($v & 63).early",
    "var $2: Source[Int] = Keeper(0); class $1 extends Source[Int] { $2 = this; val broken = 1 / (tick() / 2000); val late: $N = 7.to$N; def get() = late.toInt } ;; (try $1().broken + $v finally ticks += $2.get())",
    "lazy val $1: $N = (1 / (tick() / 2000)).to$N ;; (try $v + $1.toInt finally ticks += $1.toInt)",
    "trait $1 { def make[A](a: A): (Array[A], () -> String) = { val made = new Array[A](1); made(0) = a; (made, () => made(0).toString) } }; trait $2 extends $1 { override def make[A](a: A): (Array[A], () -> String) = ??? }; trait $3 extends $1; trait $4 extends $2, $3 { def go(n: $N) = super[$2].make(n) }; class $5 extends $($3, $2$|$2, $3$), $4 ;; { val $6 = ($v & 63).to$N; val $7 = $5().go($6); $7._1(0) = 40.to$N; $7._2().length }",
    "Async.scope($1 => { $1.fork(try stall($1) finally ticks += 1); $v + stall($1) })",
    "Async.scope($1 => { val $2 = $1.fork(try stall($1) finally $(tick()$|stall($1)$|1 / (tick() / 2000)$)); $1.fork($2.cancel()); $v + $2.join() })",
    "{ val $1 = Coroutine[Int, Int, Int]($2 => $2.suspend(1) / (tick() / 2000)); $1.start(); try { $1.resume($v); 0 } finally $($1.close()$|$1.resume(1)$) }",
];
