// `indexOf` tries several places at once. It finds what trying each in turn finds, at every length and offset.
import scala.util.Random

def main(using Console): Unit =
  val random = Random(1)
  for alphabet <- List("ab", "\u0000\u0001", "a\u0080\u00ff`", "aπ") do
    def word(length: Int): String = List.fill(length)(alphabet(random.nextInt(alphabet.length))).mkString
    val agreed = (0 until 600).forall: round =>
      val text = word(round % 50)
      val from = random.nextInt(text.length + 1)
      val part = if round % 3 == 0 then text.drop(from).take(round % 19) else word(random.nextInt(7))
      List(0, from).forall: start =>
        def first(sought: String): Int = (start to text.length).find(text.startsWith(sought, _)).getOrElse(-1)
        def last(sought: String): Int = (0 to text.length - start).findLast(text.startsWith(sought, _)).getOrElse(-1)
        text.indexOf(part, start) == first(part) && text.lastIndexOf(part, text.length - start) == last(part) &&
          (text + "z").indexOf('z', start) == text.length && text.indexOf('z', start - 40) == -1 &&
          text.indexOf(alphabet(1), start) == first(alphabet.substring(1, 2))
    println(agreed)
// out: true
// out: true
// out: true
// out: true
