open class Animal
class Dog extends Animal { def sound(times: Long): Long = times + 1 }
class Cat extends Animal { def sound: String = "meow" }

enum Tag[T]:
  case OfDog extends Tag[Dog]
  case OfCat extends Tag[Cat]
  case OfLong extends Tag[Long]
  case OfDouble extends Tag[Double]
  case OfText extends Tag[String]

// The declared bound has neither method.
def sound[X <: Animal](tag: Tag[X], animal: X): String = tag match
  case Tag.OfDog => animal.sound(1L).toString
  case Tag.OfCat => animal.sound
  case _ => "none"
class Pet[X <: Animal](tag: Tag[X], animal: X) { override def toString = sound(tag, animal) }

// Each copy of these has cases whose arrays are laid out unlike its own.
def total(numbers: Array[Long]): Long = numbers.sum
def bump[X](tag: Tag[X], items: Array[X]): X =
  items(1) = items(0)
  tag match
    case Tag.OfLong =>
      val longs: Array[Long] = if items.length > 0 then items else ???
      longs(0) += total(items)
    case Tag.OfDouble =>
      val doubles: Array[Double] = items
      doubles(0) += 0.5
    case Tag.OfText => items(0) = items(0) + "!"
    case _ => ()
  items(0)
def make[X](tag: Tag[X]): Array[X] = tag match
  case Tag.OfLong => Array[Long](4096L, 0L)
  case Tag.OfDouble => new Array[X](2)
  case Tag.OfText => Array[String]("a", "b")
  case _ => Array.empty[X]
def exactly[X >: Long <: Long](start: X): Long =
  val items: Array[Long] = Array.fill[X](2)(start)
  var kept: X = items(0) + 1L
  val add = (n: Long) => kept = kept + n
  add(items(1))
  kept

def main(using Console): Unit =
  println(List[Any](Pet(Tag.OfDog, Dog()), Pet(Tag.OfCat, Cat()))) // out: List(2, meow)
  println(bump(Tag.OfLong, make(Tag.OfLong))) // out: 12288
  println(bump(Tag.OfDouble, make(Tag.OfDouble))) // out: 0.5
  println(bump(Tag.OfText, make(Tag.OfText))) // out: a!
  println(exactly[Long](4096L)) // out: 8193
