import scala.language.implicitConversions

case class Ratio(top: Long, bottom: Long):
  def +(other: Ratio) = Ratio(top * other.bottom + other.top * bottom, bottom * other.bottom)
object Ratio:
  implicit def whole(n: Long): Ratio = Ratio(n, 1)

case class Token(text: String) { def quoted = s"'$text'" }
given Conversion[String, Token] = Token(_)
given boxing[T]: Conversion[T, Option[T]] with
  def apply(value: T): Option[T] = Some(value)

class Summing[T](items: Seq[T], numeric: Numeric[T]) { def total = items.foldLeft(numeric.zero)(numeric.plus) }
implicit def summing[T](items: Seq[T])(implicit numeric: Numeric[T]): Summing[T] = new Summing(items, numeric)

def spell(token: Token): String = token.text
def pick(ratio: Ratio): String = "ratio"
def pick(n: Long): String = "long"
def asText[T](value: T)(using Conversion[T, String]): String = value

def main(using Console): Unit =
  val half = Ratio(1, 2)
  println(s"${half + 1} ${pick(2)} ${List[Ratio](3, half)}") // out: Ratio(3,2) long List(Ratio(3,1), Ratio(1,2))
  locally:
    import Ratio.*
    println(1L + half) // out: Ratio(3,2)
  val maybe: Option[Int] = 4
  println(s"${spell("if")} ${"do".quoted} $maybe ${Vector(1.5, 2).total}") // out: if 'do' Some(4) 3.5
  implicit def bit(flag: Boolean): Int = if flag then 1 else 0
  println(math.max(true, 0) + (false * 5) + asText(7)(using n => s"<$n>")) // out: 1<7>
