// Scala's `Regex`, the JVM's `Pattern`, and which arguments of `split` and `replaceAll` are patterns.
import scala.util.matching.Regex
import java.util.regex.Pattern

val Date = raw"(?<year>\d{4})-(\d\d)(?:-(\d\d))?".r
val Number = "-?[0-9]+".r.unanchored

def describe(text: String): String = text match
  case Date(year, month, "") => s"$month/$year"
  case Date(year, _*) => year
  case Number() => "a number"
  case _ => "words"

def main(using Console): Unit =
  println(List("2024-05", "1999-12-31", "on 2024-05", "none").map(describe)) // out: List(05/2024, 1999, a number, words)
  val text = "from 2024-05-06 to 2025-01."
  val first = Date.findFirstMatchIn(text).get
  println((first.group("year"), first.subgroups, first.start(2), first.before, first.after(3), Date.findPrefixOf(text)))
  // out: (2024,List(2024, 05, 06),10,from , to 2025-01.,None)
  println((Date.replaceAllIn(text, "$2/${year}\\$"), Date.replaceFirstIn(text, ""), Date.replaceAllIn(text, _.matched.length.toString)))
  // out: (from 05/2024$ to 01/2025$.,from  to 2025-01.,from 10 to 7.)
  println(Date.replaceSomeIn(text, found => Option.when(found.start(3) < 0)(Regex.quoteReplacement("$1"))))
  // out: from 2024-05-06 to $1.
  val all = Date.findAllIn(text)
  println((all.group(1), all.next(), all.end, all.matchData.map { case Regex.Groups(year, _*) => year }.toList, all.hasNext))
  // out: (2024,2024-05-06,15,List(2025),false)
  val named = new Regex("(\\w)=(\\w)", "key", "value")
  println((named.findAllMatchIn("a=1 b=2").map(_.group("value")).mkString, Regex.quote("a.\\E+").r.matches("a.\\E+"), named))
  // out: (12,true,(\w)=(\w))
  println((for case Date(year, _, _) <- Date.findAllMatchIn(text).toList yield year, "x1".collect { case c @ Number() => c }))
  // out: (List(2024, 2025),1)

  val matcher = Pattern.compile("^b(.)", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE).matcher("Ba\nbe\nab")
  val edited = new StringBuffer()
  while matcher.find() do matcher.appendReplacement(edited, matcher.group(1) + matcher.start())
  println((matcher.appendTail(edited).toString.split("\n").toList, matcher.find(1), matcher.matches(), Try(matcher.group()).isFailure))
  // out: (List(a0, e3, ab),true,false,true)

  println(("a  b\tc".split("\\s+").toList, "1,2;;3".split("[,;]", 3).toList, "a1b22".replaceAll("(\\d)+", "<$1>"), "a.b".replaceFirst("\\.", "")))
  // out: (List(a, b, c),List(1, 2, ;3),a<1>b<2>,ab)
  println("a\r\nb\nc".split("\\r?\\n").toList) // out: List(a, b, c)
  val typed = List("\\", "s").mkString
  println(("a.b".split(".").toList, "a | b".split(" | ").toList, "a b".split(typed).length, "a b".split(typed.r).length))
  // out: (List(a, b),List(a, b),1,2)
  println(List("(", "\\p{IsKlingon}", "(" * 600 + ")" * 600).map(pattern => Try(pattern.r).failed.get.getMessage.take(20)))
  // out: List(unclosed group in th, unknown character pr, more than 500 levels)
  println(List("$", "$2", "${x}", "\\").count(replacement => Try("(a)".r.replaceAllIn("a", replacement)).isFailure)) // out: 4
