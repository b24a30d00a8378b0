trait Rule:
  def allows(n: Int): Boolean
  def refuses(n: Int): Boolean = !allows(n)

def main(using Console): Unit =
  val even: Rule = _ % 2 == 0
  val byLength: Ordering[String] = (a, b) => a.length - b.length
  println(even.refuses(3))                        // out: true
  println(List("ccc", "a").sorted(using byLength))  // out: List(a, ccc)
