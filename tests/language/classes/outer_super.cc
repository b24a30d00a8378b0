trait Base { def name = "base" }
trait Left extends Base { override def name = "left" }
class Outer extends Base with Left:
  override def name = "outer"
  class Inner extends Base:
    def names = List(super.name, Outer.super.name, Outer.super[Base].name, Outer.this.name)
  def fromAnonymous = new Base { override def name = Outer.super.name + "!" }.name

def main(using Console): Unit =
  val outer = Outer()
  println(outer.Inner().names :+ outer.fromAnonymous) // out: List(base, left, base, outer, left!)
