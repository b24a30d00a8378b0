//! Values that wait on a suspended stack, or pass between stacks. `template.rs` has the notation.

/// Each gives back `$v`, which is the name of an `Int` from 1 to 64.
pub const SUSPENSIONS: &[&str] = &[
    "Iterator.generate[$N]($1 => { val $2 = Cell($v.to$N); $1(0.to$N); $1($2.item) }).drop(1).next().toInt",
    "{ var $2 = 0; val $3 = Coroutine[$N, $N, Unit]($1 => { val $4 = Ref($v.to$N); try $4.content = $1.suspend(0.to$N) finally $2 = $4.content.toInt }); $3.start(); $($3.close()$|$3.resume($v.to$N)$); $2 }",
    "drive[Int]($1 => drive[$N]($2 => { val $3 = Ref($v.to$N); $1.suspend(1); $2.suspend(2); $3.content }).toInt)",
    "(try drive[Int]($1 => try { $1.suspend(0); throw Oops($v) } finally $(tick()$|$1.suspend(1)$)) catch { case $2: Oops => $2.code })",
    "boundary[Int] { Async.scope($1 => { $1.fork(try stall($1) finally tick()); $1.fork[Int](boundary.break[Int]($v)).join() }) }",
    "Async.scope($1 => { val $2 = $1.channel[$N]($(0$|1$)); $1.fork({ $2.send(0.to$N); $2.send($v.to$N) }); $2.receive(); $2.receive().get.toInt })",
    "{ var $2 = 0.to$N; Async.scope($1 => { val $3 = $1.fork(try stall($1) finally $2 = $v.to$N); $1.fork($3.cancel()) }); $2.toInt }",
    "Async.scope($1 => { val $2 = $1.channel[$N](0); $1.fork($2.send($v.to$N)); Async.race(stall($1), Iterator.generate[$N]($3 => $3($2.receive().get)).next().toInt) })",
    "Iterator.generate[Int]($1 => Async.scope($2 => { $2.fork($1($v)); $2.fork(tick()); () })).$(next()$|sum$)",
    "{ var $2 = 0; val $3 = Coroutine[Unit, Unit, Int]($1 => Async.scope($4 => { $4.fork(try stall($4) finally $2 = $v); $4.fork($1.suspend(())); 0 })); $3.start(); $3.close(); $2 }",
    "(try Async.scope($1 => { $1.fork(stall($1)); $1.fork[Int](sys.error($v.toString)).join() }) catch { case $2: RuntimeException => $2.getMessage.toInt })",
];
