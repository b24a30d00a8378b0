def parse(line: Matchable): String = line match
  case s"move $count from $source to $target" => s"$count:$source>$target"
  case s"$$ cd ${name @ ("/" | "..")}" => s"up to $name"
  case s"<$_>${s"$key=$value"}" => s"$key is $value"
  case s"ab${middle}ba" => s"[$middle]"
  case s"$first$second!" => s"($first)($second)"
  case s"$left\t$right" => right + left
  case s"exactly" => "the same"
  case _ => "nothing"

def main(using Console): Unit =
  println(parse("move 1 from a to b to c")) // out: 1:a>b to c
  println(List("$ cd ..", "$ cd x", "<a>b=c=d").map(parse)) // out: List(up to .., nothing, b is c=d)
  println(List("abba", "aba", "abébaba").map(parse)) // out: List([], nothing, [éba])
  println(List("hi!", "a\tb", "exactly", "exactly so", "", 7).map(parse))
  // out: List(()(hi), ba, the same, nothing, nothing, nothing)
  val s"$major.$minor" = "3.10.2": @unchecked
  println(s"$major $minor") // out: 3 10.2
  println(for case s"$key=$value" <- List("a=1", "b") yield key -> value.toInt) // out: List((a,1))
