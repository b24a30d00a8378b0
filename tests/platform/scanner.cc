// `Scanner` reads words across lines, looks ahead without consuming, and panics as Java's throws.
import java.util.{InputMismatchException, Scanner, StringTokenizer}

def main(using Console): Unit =
  val in = new Scanner(System.in)
  // in: 3 -4
  // in:
  // in:   5000000000 2.5 rest of it
  // in: 123456789012345678901234567890 x
  println(in.nextInt() * in.nextInt) // out: -12
  println(List(in.hasNextInt, in.hasNextLong)) // out: List(false, true)
  println(List(in.nextLine(), in.nextLine()).map(_.length)) // out: List(0, 0)
  try in.nextInt() catch case e: InputMismatchException => println(e.getMessage) // out: For input string: "5000000000"
  println((in.nextLong(), in.nextDouble(), in.nextLine())) // out: (5000000000,2.5, rest of it)
  println(in.nextBigInteger() + 1) // out: 123456789012345678901234567891
  println((in.next(), in.hasNext, in.hasNextLine, in.nextLine().length, in.hasNextLine)) // out: (x,false,true,0,false)
  println(Try(in.next()).failed.get.isInstanceOf[NoSuchElementException]) // out: true
  println(Try(in.nextLine()).failed.get.getMessage) // out: No line found

  val text = Scanner("a\r\nb\rc")
  println(List.fill(3)(text.nextLine())) // out: List(a, b, c)

  val tokens = StringTokenizer(",,x, y;", ",; ")
  println((tokens.countTokens, tokens.nextToken, tokens.nextToken, tokens.hasMoreTokens)) // out: (2,x,y,false)
