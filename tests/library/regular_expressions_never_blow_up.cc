// Plain backtracking takes exponential time on these patterns, or a frame of stack for each character.
// heavy: the sizes are what is tested

def main(using Console): Unit =
  val text = "a" * 30000
  val hopeless = List("(a|aa)*b", "(a*)*b", "(a+)+b", "a*a*a*a*a*b", "(a|a?)+?b", "(?=(a|a)*b)", "((a{1,3}){1,3}){1,3}b",
    "(?:(?!b)a|a)*\\d", "(?<=(a|a){1,9}b).", "(?:(?:a?|b?){9})*c")
  println(hopeless.count(_.r.findFirstIn(text).isEmpty)) // out: 10
  println(("(?:a?){40}a{40}".r.matches(text.take(40)), "(a|b)*".r.matches(text * 30))) // out: (true,true)
  // The match that is found once failures are recorded is the one that backtracking would find.
  println("(a|aa)*b|(a{2,}?)(a*)(a)c".r.findFirstMatchIn(text + "c").get.subgroups.map(_.length)) // out: List(0, 2, 29997, 1)
