def main(using Console): Unit =
  val text = "a😀é日"
  println(text.length)                  // out: 4
  println(text(1).toInt)                // out: 128512
  println(text.reverse)                 // out: 日é😀a
  println(text.substring(1, 3) + '😀')  // out: 😀é😀
  println(text.indexOf('日'))           // out: 3
  println("ab" + "c" == "a" + "bc")     // out: true
  println("apple" < "banana")           // out: true
