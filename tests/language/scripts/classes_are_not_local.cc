val rate = 3 + args.length
var made = env.args.size
val currency = mutable.StringBuilder("$")

case class Price(cents: Int):
  def taxed: Int = cents * rate * currency.length
class Ticket(val number: Int):
  made += 1
  override def equals(other: Any): Boolean = other match
    case that: Ticket => that.number == number
    case _ => false

sealed trait Animal:
  def speak(): Unit
case class Dog(name: String) extends Animal:
  def speak(): Unit = println(s"$name barks")
case object Fish extends Animal:
  def speak(): Unit = ()
case class Snail(size: Int) extends Animal:
  def speak(): Unit = ()
given Ordering[Snail] = Ordering.by(_.size)
class Zoo(animals: List[Animal]):
  def wake(): Unit = animals.foreach(_.speak())
def nameOf(animal: Animal): String = animal match
  case Dog(name) => name
  case _ => "fish"

def describe(value: AnyRef): Int = value match
  case price: Price => price.taxed
  case _ => 0

println(describe(Price(5))) // out: 15
println(s"${Ticket(1) == Ticket(1)} $made") // out: true 2
val pets: List[Animal] = List(Dog("Rex"), Fish)
val zoo: Zoo = Zoo(pets)
zoo.wake() // out: Rex barks
println(List(Snail(2), Snail(1)).min) // out: Snail(1)
println(pets.map(nameOf)) // out: List(Rex, fish)

sealed trait Coin
case class Loud() extends Coin { def ring() = println("ring") }
case class Quiet(cents: Int) extends Coin
(Quiet(3): Any) match { case Quiet(cents) => println(cents); case _ => () } // out: 3

trait Job { def run(): Unit }
val jobs = mutable.ArrayBuffer[Job](new Job { def run() = println("ran") })
jobs.foreach(_.run()) // out: ran
