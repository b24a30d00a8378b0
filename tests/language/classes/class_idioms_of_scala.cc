trait Logger { def log(text: String): Unit }
trait Service { self: Logger => def start() = log("started") }
trait Pet[P <: Pet[P]] { self: P => def twin: List[P] = List(self, self) }
case class Cat(name: String) extends Pet[Cat]
class Metres(val value: Double) extends AnyVal
sealed trait Signal extends Product with Serializable
class Heap[T](using order: Ordering[T]) { def least(a: T, b: T) = order.min(a, b) }
class Text { var text = ""; def add(more: String): this.type = { text += more; this } }

abstract class Entity(val id: Int = Entity.next())
object Entity:
  private var count = 0
  private def next() = { count += 1; count }

class Speaker { def speak(times: Int = 1) = "a" * times }
class Shouter extends Speaker { override def speak(times: Int = 3) = super.speak(times) }
object Doubler extends (Int -> Int) { def apply(n: Int) = n * 2 }

object Program:
  @main def start(using Console): Unit =
    val service = new Service with Logger { def log(text: String) = println(text) }
    service.start() // out: started
    service.log("both parents") // out: both parents
    println(Cat("c").twin.map(_.name)) // out: List(c, c)
    println(Metres(1) == Metres(1)) // out: true
    println(Heap[Int].least(2, 1) + new Entity() {}.id) // out: 2
    println(Text().add("a").add("b").text) // out: ab
    println((Shouter(): Speaker).speak()) // out: aaa
    val table: collection.Map[Int, Int] = mutable.Map(1 -> 2)
    println(List(table(1)).map(Doubler).to(Vector)) // out: Vector(4)
