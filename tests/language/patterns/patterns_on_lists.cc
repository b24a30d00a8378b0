def shape(xs: List[Int]): String = xs match
  case Nil => "empty"
  case List(a) => s"one $a"
  case List(a, b) if a == b => "twins"
  case 0 :: second :: Nil => s"zero then $second"
  case List(1, rest*) => s"one and ${rest.length}"
  case List(_, 2, _*) => "second is two"
  case init :+ 9 => s"$init then nine"
  case head :: (tail @ (_ :: _)) => s"$head before $tail"

def main(using Console): Unit =
  List(Nil, List(5), List(3, 3), List(0, 4), List(1, 7, 7), List(8, 2, 0), List(4, 9), List(6, 5)).map(shape).foreach(println)
  // out: empty
  // out: one 5
  // out: twins
  // out: zero then 4
  // out: one and 2
  // out: second is two
  // out: List(4) then nine
  // out: 6 before List(5)
  Vector(1, 2, 3) match
    case first +: others => println(s"$first $others")  // out: 1 Vector(2, 3)
    case _ => ()
