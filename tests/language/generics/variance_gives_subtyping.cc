class Animal(val name: String)
class Cat extends Animal("cat")

class Source[+A](val item: A):
  def or[B >: A](other: B): List[B] = List(item, other)
trait Sink[-A]:
  def take(a: A): String

def main(using Console): Unit =
  val source: Source[Animal] = Source(Cat())
  val sink: Sink[Cat] = new Sink[Animal] { def take(a: Animal) = a.name }
  val f: Cat => Any = (a: Animal) => a.name.length
  println(Source(Cat()).or(Animal("dog")).map(_.name))     // out: List(cat, dog)
  println(s"${source.item.name} ${sink.take(Cat())} ${f(Cat())}")  // out: cat cat 3
