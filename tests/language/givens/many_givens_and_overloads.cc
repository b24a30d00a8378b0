// With this many givens or overloads in a package, the search goes through an index.
trait Name[T] { def name: String; extension (value: T) def named: String = name }
trait Sink[-T] { def label: String }
def called[T](text: String) = new Name[T] { def name = text }

class Base
class C0 extends Base; given Name[C0] = called("c0")
extension (c: C0) def id = 0
class C1 extends Base; given Name[C1] = called("c1")
extension (c: C1) def id = 1
class C2 extends Base; given Name[C2] = called("c2")
extension (c: C2) def id = 2
class C3 extends Base; given Name[C3] = called("c3")
extension (c: C3) def id = 3
class C4 extends Base; given Name[C4] = called("c4")
extension (c: C4) def id = 4
class C5 extends Base; given Name[C5] = called("c5")
extension (c: C5) def id = 5
class C6 extends Base; given Name[C6] = called("c6")
extension (c: C6) def id = 6
class C7 extends Base; given Name[C7] = called("c7")
extension (c: C7) def id = 7
class C8 extends Base; given Name[C8] = called("c8")
extension (c: C8) def id = 8
class C9 extends Base; given Name[C9] = called("c9")
extension (c: C9) def id = 9
class C10 extends Base; given Name[C10] = called("c10")
extension (c: C10) def id = 10
class C11 extends Base; given Name[C11] = called("c11")
extension (c: C11) def id = 11
class C12 extends Base; given Name[C12] = called("c12")
extension (c: C12) def id = 12
class C13 extends Base; given Name[C13] = called("c13")
extension (c: C13) def id = 13
class C14 extends Base; given Name[C14] = called("c14")
extension (c: C14) def id = 14
class C15 extends Base; given Name[C15] = called("c15")
extension (c: C15) def id = 15
given [T](using inner: Name[T]): Name[List[T]] = called(inner.name + "s")
given Name[Long] = called("long")
given Sink[Base] with { def label = "base" }
given (Int -> Int) = _ + 1
extension (base: Base) def id = -1
extension [T](items: List[T]) def id = items.length

def main(using Console): Unit =
  println(summon[Name[C7]].name + " " + C9().named + " " + List(C3()).named) // out: c7 c9 c3s
  println(summon[Sink[C1]].label + " " + summon[Int -> Int](1) + " " + 1.named) // out: base 2 long
  println(List(C5().id, Base().id, List(1, 2).id)) // out: List(5, -1, 2)
