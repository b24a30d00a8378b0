case class T(text: String):
  private def join(op: String, that: T) = T(s"($text$op${that.text})")
  infix def or(that: T) = join(" or ", that)
  def |(that: T) = join("|", that)
  def ^(that: T) = join("^", that)
  def &(that: T) = join("&", that)
  def ===(that: T) = join("===", that)
  def <(that: T) = join("<", that)
  def +:(that: T) = that.join("+:", this)
  def :+(that: T) = join(":+", that)
  def -(that: T) = join("-", that)
  def %(that: T) = join("%", that)
  def ~(that: T) = join("~", that)
  def unary_! = T("!" + text)

def main(using Console): Unit =
  val a = T("a")
  println((a or a | a ^ a & a === a < a :+ a - a % a ~ !a).text)
  // out: (a or (a|(a^(a&(a===(a<(a:+(a-(a%(a~!a))))))))))
  println((a - a - a).text)                  // out: ((a-a)-a)
  println((T("x") +: T("y") +: a).text)      // out: (x+:(y+:a))
  println(1 + 2 * 3 - 8 / 4 % 3 << 1)        // out: 10
  println(!true || 1 < 2 == true && -2.abs == 2)  // out: true
