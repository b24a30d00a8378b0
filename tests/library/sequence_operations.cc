// The operations on sequences that no model covers.

def main(using Console): Unit =
  println(List(List(1, 2), Vector(3), Nil).flatten) // out: List(1, 2, 3)
  println((List(Some(1), None).flatten, List("ab", "c").flatten, List(Array(1), Array(2)).flatten))
  // out: (List(1),List(a, b, c),List(1, 2))
  println(List("a b", "c").flatMap(_.split(" "))) // out: List(a, b, c)
  println(List(List(1, 2, 3), List(4, 5, 6)).transpose) // out: List(List(1, 4), List(2, 5), List(3, 6))
  println(Array.tabulate(2, 3)(_ * 3 + _).transpose.map(_.mkString).mkString(" ")) // out: 03 14 25
  println(List(1, 2, 3).permutations.map(_.mkString).toList) // out: List(123, 132, 213, 231, 312, 321)
  println(("aba".permutations.toList, "abbc".combinations(2).toList)) // out: (List(aab, aba, baa),List(ab, ac, bb, bc))
  println((List(1, 2).combinations(0).toList, List(1, 2).combinations(3).toList)) // out: (List(List()),List())
  println(Set(1, 2).subsets().toList) // out: List(Set(), Set(1), Set(2), Set(1, 2))
  println((List(1, 2).tails.toList, Vector(1, 2).inits.toList))
  // out: (List(List(1, 2), List(2), List()),List(Vector(1, 2), Vector(1), Vector()))
  println(List(1, 2, 3).zipAll(List('a'), 0, '?')) // out: List((1,a), (2,?), (3,?))
  println(List(1, 2, 3).partitionMap(n => if n > 1 then Right(n) else Left(n.toString))) // out: (List(1),List(2, 3))
  println(List((1, 'a', true), (2, 'b', false)).unzip3) // out: (List(1, 2),List(a, b),List(true, false))
  println((List(1, 2, 2, 3).intersect(List(2, 3, 4)), List(1, 2, 1, 2).indexOfSlice(List(1, 2), 1))) // out: (List(2, 3),2)
  println((List(8, 4, 2).reduceLeft(_ - _), List(8, 4, 2).reduceRight(_ - _), List(1.5, 2.0).product)) // out: (2,6,3.0)
  println(List(1, 2, 3).map(Map(1 -> "a", 2 -> "b", 3 -> "c")).filter(Set("a", "c"))) // out: List(a, c)
  println((List(2, 3, 1).sorted(Ordering.Int.reverse), List("bb", "a", "ab").sortBy(s => (-s.length, s))))
  // out: (List(3, 2, 1),List(ab, bb, a))
  println(List(Some(2), None, Some(1)).sorted) // out: List(None, Some(1), Some(2))
  println(List(1.0, Double.NaN, 0.0, -0.0).sorted) // out: List(-0.0, 0.0, 1.0, NaN)
  println(((Int.MaxValue - 1 to Int.MaxValue).toList, (Int.MinValue to Int.MaxValue by Int.MaxValue).length))
  // out: (List(2147483646, 2147483647),3)
  println(((1 to 9 by 4).contains(5), (1 to 9 by 4).contains(6), (9 until 1 by -4).contains(1))) // out: (true,false,false)
  println((Long.MinValue to Long.MaxValue by Long.MaxValue).toList)
  // out: List(-9223372036854775808, -1, 9223372036854775806)

  val seen = mutable.Set[Int]()
  println(for x <- List(1, 2, 1, 3) if !seen(x) yield { seen += x; x }) // out: List(1, 2, 3)
  val builder = Vector.newBuilder[Int]
  builder += 1
  builder ++= List(2, 3)
  println(builder.result()) // out: Vector(1, 2, 3)
  println(Vector(1, 2, 3) match { case first +: (middle :+ last) => (first, middle, last); case _ => () })
  // out: (1,Vector(2),3)
  println(Array(1, 2) match { case Array(a, b) => a + b; case _ => 0 }) // out: 3
  val cells = Array(3, 1, 2)
  val snapshot: Seq[Int] = cells
  cells.sortInPlace()
  println((snapshot, cells.toList)) // out: (ArraySeq(3, 1, 2),List(1, 2, 3))
  val table = mutable.Map.from((1 to 40).map(i => (i * 64, i)))
  for (key, _) <- table do table --= List(key, key + 64)
  println(table.size) // out: 0
  println(Map(1 -> 2).map { case key -> value => key + value }) // out: List(3)
