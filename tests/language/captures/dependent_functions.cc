val printer: (c: Console) -> {c} String -> Unit = c => text => c.println(text)
val modern: (c: Console) -> String ->{c} Unit = printer

def main(console: Console): Unit =
  val say: {console} String -> Unit = modern(console)
  say("hello")  // out: hello
