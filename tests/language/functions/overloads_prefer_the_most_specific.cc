class Base
class Derived extends Base

def kind(x: Any) = "any"
def kind(x: Int) = "int"
def kind(x: Double) = "double"
def kind(x: Base) = "base"
def kind(x: Derived) = "derived"
def kind(x: Int, y: Int = 0, z: Int) = "three"
def many(x: Int) = "one"
def many(xs: Int*) = s"${xs.length} of them"
def wide(x: Long) = "long"
def wide(x: Double) = "double"
def run(f: Int => Int) = f(1)
def run(f: (Int, Int) => Int) = f(1, 2)
def pick(f: Int => String) = "text " + f(1)
def pick(f: Int => Int, extra: Int = 0) = "number " + f(1)
def curried(a: Int)(b: Int) = "ints"
def curried(a: Int)(b: String) = "mixed"

case class Money(cents: Long)
object Money:
  def apply(text: String): Money = Money(text.toLong)
  val zero = apply("0")

class Vec(val x: Double):
  def *(factor: Double) = Vec(x * factor)
  def *(that: Vec) = x * that.x
extension (factor: Int) def *(v: Vec) = v * factor
extension (v: Vec) def *(label: String) = label + v.x

def main(using Console): Unit =
  println(List(kind(1), kind(1.0), kind("s"), kind(Base()), kind(Derived()), kind(1, z = 2))) // out: List(int, double, any, base, derived, three)
  println(s"${many(1)}, ${many()}, ${many(1, 2)}, ${many(List(1)*)}") // out: one, 0 of them, 2 of them, 1 of them
  println(wide(1) + " " + run(x => x + 1) + " " + run(_ + _)) // out: long 2 3
  println(pick(n => n.toString) + ", " + pick(n => n + 1)) // out: text 1, number 2
  println(curried(1)(2) + " " + curried(1)("b")) // out: ints mixed
  println(List(1.5).map(kind) ++ List(Base()).map(kind)) // out: List(double, base)
  println(List(Money(5), Money("6"), Money.zero)) // out: List(Money(5), Money(6), Money(0))
  println(s"${(2 * Vec(2)).x} ${Vec(2) * Vec(3)} ${Vec(1) * "x"}") // out: 4.0 6.0 x1.0
  println(List(-1, 2).map(math.abs).reduce(math.max)) // out: 2
  List(1).foreach(println) // out: 1
