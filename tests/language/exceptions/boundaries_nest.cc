import scala.util.boundary, boundary.{Label, break}

def check(n: Int)(using Label[String]): Int = if n < 0 then break(s"negative $n") else n

def optional[T](body: Label[Option[T]] ?=> T): Option[T] = boundary(Some(body))
extension [T](option: Option[T]) def orExit[R](using Label[Option[R]]): T = option.getOrElse(break(None))

def main(using Console): Unit =
  println(boundary[String](List(1, -2, -3).map(check).toString))  // out: negative -2
  boundary: outer ?=>
    for i <- 1 to 9 do
      boundary:
        for j <- 1 to 9 do
          if j > i then break()
          if i == 3 then break(())(using outer)
          print(s"$i$j ")
  println("done")                                                 // out: 11 21 22 done
  println(optional[Int]("4".toIntOption.orExit + "x".toIntOption.orExit))  // out: None
