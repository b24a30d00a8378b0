val Limit = 10

object Keys:
  val quit = 'q'

def describe(value: Any): String = value match
  case 0 => "zero"
  case -1 => "minus one"
  case 2.5 => "two and a half"
  case 'c' => "letter"
  case "text" => "text"
  case true => "yes"
  case () => "unit"
  case _ => "other"

def compare(n: Int, wanted: Int): String = n match
  case Limit => "limit"
  case `wanted` => "wanted"
  case wanted => s"just $wanted"

def main(using Console): Unit =
  println(List(0, -1, 2.5, 'c', "text", true, (), false).map(describe))
  // out: List(zero, minus one, two and a half, letter, text, yes, unit, other)
  println(List(10, 3, 4).map(compare(_, 3)))                  // out: List(limit, wanted, just 4)
  println('q' match { case Keys.quit => "bye"; case _ => "" })  // out: bye
