def kind(a: Any, b: Any) = "any"
def kind(a: Long, b: Long) = "longs"
def one[T](a: T) = "generic"
def one(a: Double) = "double"
def size(a: Long) = "long"
def size(a: Double) = "double"
def size(a: Any) = "any"
def lists(a: Int)(b: Any) = "first"
def lists(a: Any)(b: Int) = "second"
def parse(text: String): Int = text.length
def parse(text: Any): String = "shown"

open class Greeter { def greet(name: String)(mark: String = "."): String = name + mark }
class Echo extends Greeter { override def greet(name: String)(mark: String = name): String = name + mark }

def main(using Console): Unit =
  println(List(kind(3, 7L), kind(3, "a"), one(1), one("a"), size('a'), size(1.5), size(true), lists(1)(2)))
  // out: List(longs, any, double, generic, long, double, any, first)
  val shown: String = parse("abc")
  println(s"$shown ${parse("abc")}")  // out: shown 3
  println((Echo(): Greeter).greet("ha")())  // out: haha
