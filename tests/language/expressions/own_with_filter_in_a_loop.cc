class Upto(limit: Int):
  def foreach(f: Int => Unit): Unit = (1 to limit).foreach(f)
  def withFilter(p: Int => Boolean): List[Int] = (1 to limit).takeWhile(p).toList

def main(using Console): Unit =
  for n <- Upto(5) if n != 3; m <- Upto(n) do print(m)
  println() // out: 112
