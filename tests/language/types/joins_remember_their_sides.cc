case class Name(text: String)
case class Badge(number: Int)
def greet(who: Name | Badge): String = who match
  case Name(text) => text
  case Badge(number) => s"#$number"
def either(isNumber: Boolean) = if isNumber then 7 else "seven"

trait Walks { def legs: Int }
trait Pet { def owner: String = "Ada" }
class Cat extends Walks, Pet { def legs = 4 }
class Hen extends Walks, Pet { def legs = 2 }
class Ant extends Walks { def legs = 6 }
def adopt(pet: Pet): String = pet.owner

sealed trait Token
sealed trait Operator extends Token { def rank: Int }
case object Plus extends Operator { def rank = 1 }
case object Times extends Operator { def rank = 2 }
case object End extends Token
def rank(token: Token): Int = token match
  case operator @ (Plus | Times) => operator.rank
  case End => 0

def main(using Console): Unit =
  val who = if rank(End) == 0 then Badge(3) else Name("Bo")
  val value: Int | String = either(false)
  val mixed = List(1, "two")
  val exact: List[Int | String] = mixed
  println(s"${greet(who)} $value $exact ${rank(Times)}") // out: #3 seven List(1, two) 2
  val yard = List(Cat(), Hen())
  println(yard.map(animal => animal.owner + animal.legs + adopt(animal))) // out: List(Ada4Ada, Ada2Ada)

  // The sides limit nothing that goes in.
  var anything = either(true)
  anything = 2.5
  val walkers = mutable.ArrayBuffer(Cat(), Hen())
  walkers += Ant()
  println(s"$anything ${walkers.map(_.legs)}") // out: 2.5 ArrayBuffer(4, 2, 6)
