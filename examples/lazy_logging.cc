// A logger whose messages are computed only if they are shown, and lazy lists that log as they are forced. The types
// track the console from the logger into every value that may still use it.

enum Level:
  case Debug, Info

class Logger(threshold: Level)(using Console):
  def log(level: Level, message: => String): Unit =
    if level.ordinal >= threshold.ordinal then println(s"[$level] $message")

/** The result says that forcing it may log. */
def squares(logger: Logger^): LazyList[Int]^{logger} =
  LazyList.from(1).map: n =>
    logger.log(Level.Info, s"computing the square of $n")
    n * n

def main(using console: Console): Unit =
  val logger: Logger^{console} = Logger(Level.Info)
  var described = 0
  logger.log(Level.Debug, { described += 1; "an expensive description" })
  println(s"descriptions computed: $described")

  val all = squares(logger)
  println("nothing is computed yet")
  // A strict list has done its logging, so it is pure again.
  val first: List[Int] = all.take(2).toList
  println(first)
  println(all.take(3).toList)

// out: descriptions computed: 0
// out: nothing is computed yet
// out: [Info] computing the square of 1
// out: [Info] computing the square of 2
// out: List(1, 4)
// out: [Info] computing the square of 3
// out: List(1, 4, 9)
