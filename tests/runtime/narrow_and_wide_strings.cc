// A string is the same whichever way it was made, and whatever the width of the strings that it came from.
def main(using Console): Unit =
  val wide = "añ€😀z"
  println(wide.length)                                    // out: 5
  println(wide.map(c => c).toList.map(_.toInt))           // out: List(97, 241, 8364, 128512, 122)
  println(wide.substring(0, 2) == "añ")                   // out: true
  println(wide.substring(0, 2).hashCode == "añ".hashCode) // out: true
  println("añ" + "€" == wide.take(3))                     // out: true
  println(List("z", "😀z", "ñ", "q", "").map(wide.indexOf(_)))   // out: List(4, 3, 1, -1, 0)
  println("añ".indexOf("€"))                              // out: -1
  println(List("€", "z", "añ€", "añ", "ÿ").sorted)        // out: List(añ, añ€, z, ÿ, €)
  val long = (0 to 20).map(n => "abcdefghijklmnopqrst".take(n))
  println(long.forall(s => s + "x" < s + "ÿ" && s < s + "a" && s + "x" != s + "y" && s + "x" == (s + "xy").init))   // out: true
  println((0 to 20).forall(n => ("ab" * n + "ñ").drop(n).length == n + 1))   // out: true
