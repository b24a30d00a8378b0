def main(using Console): Unit =
  val (name, n, ratio) = ("Ada", 42, 2.0 / 3)
  println(s"$name.length ${name.length} $$5 ${if n > 1 then s"${n}s" else "one"}")  // out: Ada.length 3 $5 42s
  println(s"tab[\t]".length)                               // out: 6
  println(f"[$n%5d] [$n%-5d] [$n%05d] [$n%x] [$n%+d]")     // out: [   42] [42   ] [00042] [2a] [+42]
  println(f"[$ratio%.3f] [$ratio%8.1f] [$ratio%e] 100%%")  // out: [0.667] [     0.7] [6.666667e-01] 100%
  println(f"[$name%5s] [$name%-5s] [$name] [${1234567}%,d] [${'c'}%c]")  // out: [  Ada] [Ada  ] [Ada] [1,234,567] [c]
  println(raw"a\n$n")                                      // out: a\n42
