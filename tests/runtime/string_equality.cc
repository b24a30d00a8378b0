// Short strings are compared by their first word, whatever lies beyond their ends and however wide they are.
def named(text: String): Int = text match
  case "" => 1
  case "a" => 2
  case "a\u0000" => 3
  case "é" => 4
  case "abcdefg" => 5
  case "abcdefgh" => 6
  case "abcdefghi" => 7
  case "š" => 8
  case _ => 0

def main(using Console): Unit =
  // The low bytes of "š" are those of "a" and then 1.
  val texts = List("", "a", "a\u0000", "é", "abcdefg", "abcdefgh", "abcdefghi", "š", "šx", "a\u0001", "abcdefgH", "abcdefghI")
  val copies = texts.map(text => ("<" + text + "junk").substring(1, 1 + text.length))
  println(copies.map(named).mkString) // out: 123456780000
  val equal = for (a, i) <- texts.zipWithIndex; (b, j) <- copies.zipWithIndex if a == b yield i - j
  println((equal.length, equal.distinct)) // out: (12,List(0))
  val values: List[Any] = List(copies(4), 7L, 'a', copies(4), "")
  println(values.map(_.##)) // out: List(-1206291356, 7, 97, -1206291356, 0)
