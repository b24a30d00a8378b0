def show(body: => Any)(using Console): Unit = println(try body catch case NonFatal(e) => e)

class Late:
  val early = late.length
  val late = "text"

def main(using Console): Unit =
  val zero = "".length
  show(1 / zero) // out: java.lang.ArithmeticException: / by zero
  show(1L % zero) // out: java.lang.ArithmeticException: / by zero
  show(Array(1, 2)(2)) // out: java.lang.ArrayIndexOutOfBoundsException: Index 2 out of bounds for length 2
  show("ab"(zero - 1)) // out: java.lang.StringIndexOutOfBoundsException: Index -1 out of bounds for length 2
  show(new Array[Int](zero - 1)) // out: java.lang.NegativeArraySizeException: -1
  show(new Array[String](1)(0)) // out: java.lang.NullPointerException: array element read before it is set
  show("x".toInt) // out: java.lang.NumberFormatException: For input string: "x"
  show(None.get) // out: java.util.NoSuchElementException: None.get
  show(Nil.head) // out: java.util.NoSuchElementException: head of empty list
  show(Nil.tail) // out: java.lang.UnsupportedOperationException: tail of empty list
  show(Map(1 -> 2)(3)) // out: java.util.NoSuchElementException: key not found: 3
  show(List.empty[Int].max) // out: java.lang.UnsupportedOperationException: empty.max
  show(require(zero > 0, "small")) // out: java.lang.IllegalArgumentException: requirement failed: small
  show(assert(zero > 0)) // out: java.lang.AssertionError: assertion failed
  show(???) // out: scala.NotImplementedError: an implementation is missing
  show(sys.error("a: b")) // out: java.lang.RuntimeException: a: b
  show(zero match { case 1 => "one" }) // out: scala.MatchError: 0
  show(Late()) // out: java.lang.RuntimeException: field late is read before it is set
  println(try Vector(1)(5) catch case _: IndexOutOfBoundsException => "vector") // out: vector
  println(try "ab".substring(3) catch case _: StringIndexOutOfBoundsException => "slice") // out: slice
