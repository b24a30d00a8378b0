sealed trait Shape
case class Dot(size: Int) extends Shape
case class Label(text: String) extends Shape

def weigh(value: Int | String): Int = value match
  case number: Int => number
  case text: String => text.length

def weighAny[T](value: T): Int = value match
  case known: (Int | String) => weigh(known)
  case _ => -1

def main(using console: Console): Unit =
  val things = List[Any](1, "abc", 2L, Dot(1), Label("x"), Some("q"), () => 1)
  println(things.map(weighAny)) // out: List(1, 3, -1, -1, -1, -1, -1)
  println(things.count(_.isInstanceOf[Long | String | Dot])) // out: 3
  println(things.collect { case shape: (Dot | Label) => shape: Shape }) // out: List(Dot(1), Label(x))
  println(things.collect { case literal: (1 | "abc" | 5) => literal }) // out: List(1, abc)
  println(things.collect { case Some(inner: (Int | String)) => weigh(inner) }) // out: List(1)
  println(weigh(things(1).asInstanceOf[Int | String])) // out: 3
  println(5.isInstanceOf[Nothing]) // warning E0321
// out: false
  println(Try[String](things(2).asInstanceOf[Nothing])) // warning E0321
// out: Failure(java.lang.ClassCastException: 2 cannot be cast to Nothing)
