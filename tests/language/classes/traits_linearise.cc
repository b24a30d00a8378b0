trait Base:
  def path: List[String] = List("Base")
trait A extends Base:
  override def path = "A" :: super.path
trait B extends Base:
  override def path = "B" :: super.path
trait C extends A:
  override def path = "C" :: super.path

class First extends C with B
class Second extends B, C, A
class Chosen extends A with B:
  override def path = "Chosen" :: super[A].path

def main(using Console): Unit =
  println(First().path)         // out: List(B, C, A, Base)
  println(Second().path)        // out: List(C, A, B, Base)
  println(Chosen().path)        // out: List(Chosen, A, Base)
  println((new B with A).path)  // out: List(A, B, Base)
