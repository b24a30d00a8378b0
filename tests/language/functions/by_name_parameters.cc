def unless(condition: Boolean)(body: => Unit): Unit = if !condition then body
def loop(condition: => Boolean)(body: => Unit): Unit = if condition then { body; loop(condition)(body) }
def orElse[T](value: Option[T], fallback: => T): T = value match
  case Some(v) => v
  case None => fallback
def cached(value: => Int): Int = { lazy val once = value; once + once }

def main(using Console): Unit =
  unless(true)(println("never"))
  var n = 0
  loop(n < 3) { print(n); n += 1 }
  println(orElse(Some(7), 1 / 0))     // out: 0127
  println(cached { print("!"); 4 })   // out: !8
