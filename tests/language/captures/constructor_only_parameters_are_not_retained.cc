class Banner(@constructorOnly console: Console, text: String):
  console.println(s"making $text")
  val length: Int = text.length

def main(console: Console): Unit =
  val pure: Banner = Banner(console, "hello")  // out: making hello
  val read: () -> Int = () => pure.length
  console.println(read())                      // out: 5
