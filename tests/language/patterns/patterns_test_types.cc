trait Pet
class Dog(val tricks: Int) extends Pet
class Puppy extends Dog(0)
trait Tagged:
  def tag = "tag"

def describe(thing: AnyRef): String = thing match
  case t: Tagged => t.tag
  case _: Puppy => "puppy"
  case d: Dog => s"dog ${d.tricks}"
  case s: String => s.toUpperCase
  case xs: List[?] => s"list of ${xs.size}"
  case _ => "unknown"

def kind[T](value: T): String = value match
  case _: Int => "int"
  case _: Long => "long"
  case _: Byte => "byte"
  case _: Char => "char"
  case d: Double => s"double ${d / 2}"
  case _: Boolean => "boolean"
  case _ => "other"

def main(using Console): Unit =
  println(List(Puppy(), Dog(2), new Dog(1) with Tagged, "s", List(1), None).map(describe))
  // out: List(puppy, dog 2, tag, S, list of 1, unknown)
  println(List(kind(1), kind(1L), kind(1.toByte), kind('1'), kind(1.0), kind(true), kind(Nil)))
  // out: List(int, long, byte, char, double 0.5, boolean, other)
  println((Dog(1): Pet).isInstanceOf[Puppy])  // out: false
