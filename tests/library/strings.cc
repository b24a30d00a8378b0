// The methods of strings, characters and string builders.

def main(using Console): Unit =
  def pieces(parts: Array[String]): String = parts.mkString("[", "|", "]")
  println(pieces(",a,,b,,".split(",")) + pieces(",a,,b,,".split(",", -1)) + pieces("a,b,c".split(",", 2)))
  // out: [|a||b][|a||b||][a|b,c]
  println(pieces("abc".split("")) + "".split(",").length + ",".split(',').length) // out: [a|b|c]10
  println(pieces("a;b c".split(Array(';', ' '))) + pieces("a::b".split("::"))) // out: [a|b|c][a|b]
  println("a\r\nb\n\nc\n".linesIterator.toList) // out: List(a, b, , c)
  println("a\n  |b\n  c".stripMargin.replace('\n', '/')) // out: a/b/  c
  println(("banana".replace("an", "_"), "ab".replace("", "-"), "banana".replaceFirst("a", ""))) // out: (b__a,-a-b-,bnana)
  println(("banana".indexOf("na", 3), "banana".lastIndexOf('a'), "banana".indexOf('x'), "ab".indexOf("", 9)))
  // out: (4,5,-1,2)
  println((" a b ".trim + "|", "ab" * 2, "hello".capitalize, "straße".toUpperCase, "ÀB".toLowerCase))
  // out: (a b|,abab,Hello,STRASSE,àb)
  println(("abc".stripPrefix("a").stripSuffix("c"), "ab".padTo(4, '.'), "abc".updated(1, 'X'))) // out: (b,ab..,aXc)
  println(("hello".sorted, "hello".distinct, "hello".takeRight(2), "hello".grouped(2).toList))
  // out: (ehllo,helo,lo,List(he, ll, o))
  println(("a1b2".partition(_.isDigit), "ab".flatMap(c => s"$c$c"), "a1".collect { case c if c.isLetter => c.toUpper }))
  // out: ((12,ab),aabb,A)
  println(("ab" < "b", "a".compareTo("c"), "Ab".equalsIgnoreCase("aB"), "hello".count(_ == 'l'))) // out: (true,-2,true,2)
  println(List("+7", "-2147483648", "2147483648", "", "-", "1 ", "1a").map(_.toIntOption))
  // out: List(Some(7), Some(-2147483648), None, None, None, None, None)
  println(List("-9223372036854775808", "9223372036854775808", "99999999999999999999").map(_.toLongOption))
  // out: List(Some(-9223372036854775808), None, None)
  println(List(" 1.5 ", "1e3", "-Infinity", "NaN", "x", "").map(_.toDoubleOption))
  // out: List(Some(1.5), Some(1000.0), Some(-Infinity), Some(NaN), None, None)
  println(("é€😀".getBytes.length, String("aé€😀".getBytes), String(Array(0xe2.toByte, 0x41.toByte)).map(_.toInt)))
  // out: (9,aé€😀,ArraySeq(65533, 65))
  println(('7'.asDigit, 'a'.isLower, ' '.isWhitespace, Character.forDigit(11, 16), ('a' + 1).toChar))
  // out: (7,true,true,b,b)

  val text = new StringBuilder("ab")
  text += 'c'
  text ++= "de"
  println(text.append(1).append(2.5).append('!')) // out: abcde12.5!
  println(text.insert(0, "<").deleteCharAt(1).replace(2, 4, "____").reverse) // out: !5.21e____b<
  text.setLength(3)
  text(0) = '>'
  println((text.result(), text.length, text.last)) // out: (>b_,3,_)
  println(("\u2003a ".strip + "|", "a\r\n".stripLineEnd.length, "TRUE".toBoolean, "128".toByteOption, "a-b".replaceAll("-", "+")))
  // out: (a|,1,true,None,a+b)
