import scala.util.control.Breaks
import scala.util.control.Breaks.*
import scala.util.control.NoStackTrace

class Stop extends Exception with NoStackTrace

class Door(io: Console) extends AutoCloseable:
  def close(): Unit = io.println("closed")

def main(using console: Console): Unit =
  breakable:
    val door = Door(console)
    try
      for i <- 1 to 5 do
        if i == 3 then break()
        print(i)
    finally door.close() // out: 12closed
  breakable { while true do break }
  println(try throw Stop() catch case _: Stop => "stopped") // out: stopped
  val (outer, inner) = (new Breaks, new Breaks)
  outer.breakable:
    for i <- 1 to 5 do
      inner.breakable:
        for j <- 1 to 5 do
          if i == 3 then outer.break()
          if j > i then inner.break
          print(s"$i$j ")
  println("done") // out: 11 21 22 done
