trait Named { def name: String; def greeting = "hi"; val id: Int = 0; final def fixed = 1 }
trait Other { def greeting = "yo" }
final class Leaf
class Plain
class Second
trait Holder[T]
trait Needs { self: Named => def shout = name + "!" }

class Unfinished extends Named // error E0313
class Silent extends Named { def name = "n"; def greeting = "" } // error E0312
class Stray extends Plain { override def size = 1 } // error E0312
class Retyped extends Named { def name: Int = 1 } // error E0312
class Unstable extends Named { def name = ""; override def id = 1 } // error E0312
class Unfixed extends Named { def name = ""; override def fixed = 2 } // error E0312
class Clash extends Named with Other { def name = "" } // error E0312
class Settled extends Named with Other { def name = ""; override def greeting = super[Named].greeting }
class Sprout extends Leaf // error E0311
class Twin extends Plain with Second // error E0311
class Ints extends Holder[Int]
class Both extends Ints with Holder[String] // error E0311
class Lonely extends Needs // error E0311
class Egg extends Hen
class Hen extends Egg // error E0207
def abstractOne = new Named // error E0310

class Source[+T](var item: T) // error E0314
class Sink[-T] { def get: T = ??? } // error E0314
class Cache[+T](make: () => T) { private var kept: Option[T] = None; def get: T = kept.getOrElse(make()) }
class Bounded[T <: Named]
def outOfBounds: Bounded[Int] = ??? // error E0307
type Narrow[T <: Named] = List[T]
def aliasOutOfBounds: Narrow[Int] = ??? // error E0307
trait Feeds[+T] { self: Holder[T] => } // error E0314

abstract class Queue { def put(): Int }
trait Stacked extends Queue { abstract override def put() = super.put() }
class Baseless extends Stacked // error E0313
class Hiding extends Other { private def greeting = "" } // error E0312
case class Delayed(value: => Int) // error E0211
