def sum(ns: Int*): Int = ns.sum
def label(prefix: String, items: Any*): String = items.mkString(prefix, ",", s"/${items.length}")
def forward(ns: Int*): Int = sum(ns*)
case class Path(parts: String*)

def main(using Console): Unit =
  println(List(sum(), sum(1), sum(1, 2, 3), forward(4, 5)))  // out: List(0, 1, 6, 9)
  println(sum(List(1, 2)*) + sum(Vector(3): _*) + sum(Array(4)*) + sum((1 to 4)*))  // out: 20
  println(label(">", 1, "b", 2.5))                           // out: >1,b,2.5/3
  Path("usr", "local", "bin") match
    case Path(first, rest*) => println(s"$first ${rest.size}")  // out: usr 2
    case _ => println("empty")
