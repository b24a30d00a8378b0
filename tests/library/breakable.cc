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
