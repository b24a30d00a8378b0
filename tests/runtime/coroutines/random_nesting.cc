// Random nests of coroutines, tasks, handlers and `finally` blocks. Every mode must take the same path through them.
import scala.util.{Try, boundary}

var seed = 1L
def below(bound: Int): Int =
  seed = seed * 6364136223846793005L + 1442695040888963407L
  ((seed >>> 33) % bound).toInt

/** How often a `finally` has run again. */
var repeats = 0
var path = 0
def note(event: Any): Unit = path = path * 31 + event.toString.hashCode


/** Lets `own` have the choice 0, and passes the others outwards. */
def orOuter(own: () => Unit, outer: Int => Unit): Int ->{own, outer} Unit = choice => if choice == 0 then own() else outer(choice - 1)

def poke(coroutine: Coroutine[Unit, Int, Unit]^): Unit =
  if below(4) == 0 then coroutine.close() else if !coroutine.isDone then note(coroutine.resume(()))

/** The coroutines in `pool` capture only the clock, so anyone may resume them. */
def run(depth: Int, leave: Int => Unit, pause: Int => Unit, wake: Int => Unit)(using
    clock: Clock,
    pool: Array[Coroutine[Unit, Int, Unit]^{clock}]
): Unit =
  def deeper(): Unit = run(depth - 1, leave, pause, wake)
  val held = List(depth, below(100))
  for _ <- 0 until depth.min(3) do
    below(20) match
      case 0 | 1 | 2 =>
        var runs = 0
        try deeper()
        finally
          runs += 1
          note(s"finally $held $runs")
          if runs > 1 then repeats += 1
          deeper()
      case 3 | 4 => note(boundary { run(depth - 1, orOuter(() => boundary.break("broken"), leave), pause, wake); "ended" })
      case 5 => note(Try(deeper()))
      case 6 => leave(below(3))
      case 7 => if below(4) == 0 then sys.error(held.toString)
      case 8 | 9 | 10 => pause(below(3))
      case 11 => wake(below(2))
      case 12 | 13 =>
        val coroutine = Coroutine[Unit, Int, Unit](handle => run(depth - 1, leave, orOuter(() => handle.suspend(depth), pause), wake))
        note(coroutine.start())
        run(depth - 1, leave, pause, orOuter(() => poke(coroutine), wake))
        poke(coroutine)
      case 14 =>
        val coroutine = Coroutine[Unit, Int, Unit](handle => run(depth - 1, _ => (), _ => handle.suspend(depth), _ => ()))
        pool(below(pool.length)) = coroutine
        note(coroutine.start())
      case 15 | 16 => clock.sleep(0)
      case 17 => Async.scope: scope =>
        val tasks = List.fill(2)(scope.fork(deeper()))
        deeper()
        if below(2) == 0 then tasks.head.cancel()
      case 18 => note(Async.race({ deeper(); 1 }, { deeper(); 2 }))
      case _ => poke(pool(below(pool.length)))
  note(held)

def main(using console: Console, env: Env, clock: Clock): Unit =
  given pool: Array[Coroutine[Unit, Int, Unit]^{clock}] = Array.fill[Coroutine[Unit, Int, Unit]^{clock}](12)(Coroutine[Unit, Int, Unit](_ => ()))
  pool.foreach(_.start())
  for _ <- 1 to env.args.head.toInt do note(Try(run(7, _ => (), _ => (), _ => ())))
  println(s"$repeats $path")

// args: 60
// out: 0 -891168914
