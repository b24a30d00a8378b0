abstract class Animal(val name: String)
trait Swimmer { def depth: Int }
class Fish extends Animal("fish") with Swimmer { def depth = 3 }
class Cat extends Animal("cat")

def greet(animal: Animal) = "hi " + animal.name

def main(using Console): Unit =
  println(List(Fish(), Cat()).collect { case s: Swimmer => s"${s.name} ${s.depth} ${greet(s)}" }) // out: List(fish 3 hi fish)
