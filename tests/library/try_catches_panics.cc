import scala.util.{Failure, Success, Try}

def divide(n: Int): Int = 12 / n
val failure: Try[Int] = Try(divide(0))

def main(using Console): Unit =
  println(failure) // out: Failure(java.lang.ArithmeticException: / by zero)
  println(List(Try(0).map(divide), Try(0).flatMap(n => Try(n + divide(n))), Try(0).filter(divide(_) > 0)).map(_.isFailure))
  // out: List(true, true, true)
  println(failure.recover { case _: ArithmeticException => 1 }) // out: Success(1)
  println(failure.recover { case _ => Nil.head }.failed.get) // out: java.util.NoSuchElementException: head of empty list
  println(failure.recoverWith { case _: MatchError => Success(2) } == failure) // out: true
  println(failure.orElse(Success(divide(0))).isFailure) // out: true
  println(Try(0).fold(_.getMessage, divide(_).toString)) // out: / by zero
  println(failure.transform(n => Success(n), e => Success(-1))) // out: Success(-1)
  println(Try(Try(3)).flatten) // out: Success(3)
  println(Try(3).collect { case 4 => 0 }) // out: Failure(java.util.NoSuchElementException: Predicate does not hold for 3)
  println(Try(3).failed) // out: Failure(java.lang.UnsupportedOperationException: Success.failed)
  println(for a <- Try("4".toInt) if a > 0; b <- Try(divide(a)) yield a + b) // out: Success(7)
  val checked = Try(throw Exception("checked"))
  println(Try(checked.get) == checked) // out: true
  failure.get
// err: panic: get on a Failure: java.lang.ArithmeticException: / by zero
// exit: 101
