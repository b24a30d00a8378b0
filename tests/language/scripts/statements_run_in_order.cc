import scala.collection.mutable.ArrayBuffer

def report(): Unit = println(s"${seen.mkString(",")} of $limit, ${calls} calls")
private def note(n: Int): Unit = { calls += 1; seen += n }
class TooBig(n: Int) extends Exception(s"$n is too big")
def checked(n: Int): Int throws TooBig = if n > limit then throw TooBig(n) else n

println("start") // out: start
val limit = args(0).toInt
val (seen, label) = (ArrayBuffer[Int](), "total")
var calls = 0
for n <- 1 to 3 do note(checked(n))
report() // out: 1,2,3 of 3, 3 calls
val squares: LazyList[Int] = 1 #:: squares.map(_ * 2)
println(s"$label ${squares.take(4).sum} ${env.args}") // out: total 15 List(3)
println(try checked(9) catch case e: TooBig => e.getMessage) // out: 9 is too big
val last = checked(4)
println("not reached")
// args: 3
// allow: Console,Env
// err: 4 is too big
// exit: 1
