trait Animal:
  def name: String
trait Swimmer:
  def depth = 3

class Otter(val name: String) extends Animal, Swimmer

def describe(animal: Animal): String = animal match
  case swimmer: Swimmer => s"${swimmer.name} dives ${swimmer.depth}"
  case _ => animal.name

def main(using Console): Unit = println(describe(Otter("Olly")))  // out: Olly dives 3
