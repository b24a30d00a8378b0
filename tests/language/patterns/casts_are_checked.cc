sealed trait Animal
case class Dog(name: String) extends Animal
case class Cat(lives: Int) extends Animal
class Counter(var count: Int)

def main(using console: Console): Unit =
  println((7.9.asInstanceOf[Int], 65.asInstanceOf[Char], 'a'.asInstanceOf[Long], 300.asInstanceOf[Byte])) // out: (7,A,97,44)
  val things = List[Any](1, "two", Dog("Rex"), List(3, 4), Map(5 -> 6))
  println(things(0).asInstanceOf[Int] + things(1).asInstanceOf[String].length) // out: 4
  println(things(2).asInstanceOf[Animal].asInstanceOf[Dog].name) // out: Rex
  println((things(3).asInstanceOf[List[?]].head, things(4).asInstanceOf[Map[?, ?]].size)) // out: (3,1)
  println(List(1).asInstanceOf[Seq[Int]].sum + Option(2).asInstanceOf[Some[Int]].value) // out: 3
  println((Counter(8): AnyRef).asInstanceOf[Counter].count) // out: 8
  println(Dog("up").asInstanceOf[Any]) // out: Dog(up)
  println(Try(things(0).asInstanceOf[Long])) // out: Failure(java.lang.ClassCastException: 1 cannot be cast to Long)
  (Cat(9): Animal).asInstanceOf[Dog]
// err: panic: Cat(9) cannot be cast to Dog
// exit: 101
