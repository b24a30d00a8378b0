// in: first
// in:
// in: naïve 日本
// in: fourth
// in: fifth
def main(using console: Console): Unit =
  print(1)
  console.print('a')
  println()                                  // out: 1a
  printf("%3d|%s\n", 7, "x")                 // out:   7|x
  println(readLine())                        // out: Some(first)
  println(console.readLine())                // out: Some()
  println(console.lines().next().length)     // out: 8
  println(console.readAll() == "fourth\nfifth\n") // out: true
  println(readLine())                        // out: None
  println(console.lines().toList)            // out: List()
  console.flush()
  eprintln("to standard error")              // err: to standard error
