// Random nests of coroutines, handlers and `finally` blocks. Every mode must take the same path through them.
import scala.util.{Try, boundary}

var seed = 1L
def below(bound: Int): Int =
  seed = seed * 6364136223846793005L + 1442695040888963407L
  ((seed >>> 33) % bound).toInt

/** How often a `finally` has run again. */
var repeats = 0
var path = 0
def note(event: Any): Unit = path = path * 31 + event.toString.hashCode

/** These capture nothing, so anyone may resume them. */
val pool = Array.fill(12)(Coroutine[Unit, Int, Unit](_ => ()))

/** Lets `own` have the choice 0, and passes the others outwards. */
def orOuter(own: () => Unit, outer: Int => Unit): Int ->{own, outer} Unit = choice => if choice == 0 then own() else outer(choice - 1)

def poke(coroutine: Coroutine[Unit, Int, Unit]^): Unit =
  if below(4) == 0 then coroutine.close() else if !coroutine.isDone then note(coroutine.resume(()))

def run(depth: Int, leave: Int => Unit, pause: Int => Unit, wake: Int => Unit): Unit =
  def deeper(): Unit = run(depth - 1, leave, pause, wake)
  val held = List(depth, below(100))
  for _ <- 0 until depth.min(3) do
    below(16) match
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
      case _ => poke(pool(below(pool.length)))
  note(held)

def main(using console: Console, env: Env): Unit =
  pool.foreach(_.start())
  for _ <- 1 to env.args.head.toInt do note(Try(run(7, _ => (), _ => (), _ => ())))
  println(s"$repeats $path")

// args: 100
// out: 0 -615082898
