type Person = (name: String, age: Int)
def oldest(people: List[Person]): Person = people.maxBy(_.age)
def bounds(xs: List[Int]) = (low = xs.min, high = xs.max)

case class Point(x: Int, y: String)
enum Token { case Plus; case Number(value: Int) }

def main(using Console): Unit =
  val people = List((name = "Ada", age = 36), (name = "Bo", age = 2), ("Cy", 50))
  println(s"${oldest(people).name} ${people.map((name, age) => name + age)}") // out: Cy List(Ada36, Bo2, Cy50)
  val range = bounds(List(3, 9, 4))
  val (low, high) = range
  println(s"${range.high - range.low} $range ${range(0)} ${range.toTuple._2} ${low + high}") // out: 6 (3,9) 3 9 12
  println(List(bounds(List(2, 5)), bounds(List(1))).sorted.toMap) // out: Map(1 -> 1, 2 -> 5)

  val long = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, "last")
  println(s"${long._22} ${long.size} ${long.init.toList.sum} ${long.drop(19)}") // out: last 22 231 (20,21,last)
  val triple = 1 *: ("b", 'c')
  println(s"$triple ${triple.tail.tail} ${triple.head + 1} ${(triple :* 2.5).reverse} ${triple.take(2) ++ (3, 4)}")
  // out: (1,b,c) (c) 2 (2.5,c,b,1) (1,b,3,4)

  val point = Point(1, "up")
  println(point.productElementNames.zip(point.productIterator).toList) // out: List((x,1), (y,up))
  println(s"${point.productPrefix} ${point.productArity} ${triple.productElement(1)}") // out: Point 2 b
  println(List(Token.Plus, Token.Number(3)).map(token => token.productPrefix + token.productIterator.toList))
  // out: List(PlusList(), NumberList(3))
  val products: List[Product] = List(point, triple, Some(1), Token.Plus)
  println(s"${products.map(_.productArity)} ${point._2} ${(1, 2).zip(("a", 'b'))}")
  // out: List(2, 3, 1, 0) up ((1,a),(2,b))
  for (y = row) <- List((x = 1, y = 2)) do println(row) // out: 2
