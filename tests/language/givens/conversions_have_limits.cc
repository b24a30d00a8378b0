class A; class B; class C
object Hidden { implicit def toB(a: A): B = B() }
object Chain:
  implicit def toB(a: A): B = B()
  implicit def toC(b: B): C = C()
  val twice: C = A() // error E0301
  implicit def itself(n: Int): String = n // error E0301
object Rivals:
  implicit class First(n: Int) { def label = 1 }
  implicit class Second(n: Int) { def label = 2 }
  val which = 3.label // error E0306
val unseen: B = A() // error E0301

class Printer(console: Console) { def show() = console.println("hi") }
def leak(console: Console): () -> Unit =
  implicit def printer(n: Int): Printer^{console} = Printer(console)
  () => 1.show() // error E0401
