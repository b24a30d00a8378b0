inline val Limit = 2
inline given Ordering[String] = Ordering.by(_.length)
transparent inline def pick(inline flag: Boolean, inline yes: Int, no: Int): Int = inline if flag then yes + yes else no
inline def name(n: Int): String = inline n match
  case Limit => "limit"
  case _ => "other"
extension (inline text: String) inline def doubled: String = text + text
def count(hints: => String*): Int = hints.length + hints.length

def main(using Console): Unit =
  var runs = 0
  def next(): Int = { runs += 1; runs }
  println(s"${pick(true, next(), 0)} ${pick(false, next(), 7)} $runs") // out: 3 7 2
  println(s"${name(2)} ${List("ccc", "a", "bb").max} ${next().toString.doubled}") // out: limit ccc 34
  println(s"${count(next().toString, "b")} ${count()} ${count(List("x")*)} $runs") // out: 4 0 2 6
  val inline = List(1)
  println(inline match { case List(n) => n; case _ => 0 }) // out: 1
