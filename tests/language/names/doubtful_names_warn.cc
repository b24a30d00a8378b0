object Metric { val unit = "metre"; class Rule }
object Imperial { val unit = "yard"; class Rule }
trait Sized { def size = 1 }
class note

def twice = { import Metric.*; import Imperial.*; unit } // warning E0214
def types = { import Metric.*; import Imperial.*; Option.empty[Rule] } // warning E0214
def outer(unit: String) = { import Metric.unit; unit } // warning E0214
def inherited(size: Int) = new Sized { override def toString = size.toString } // warning E0214
def byName = { import Metric.unit; import Imperial.*; unit }
def nested = { import Metric.*; { import Imperial.*; unit } }
def same = { import Metric.*; import Metric.*; unit }
def defined = { import Metric.*; val unit = "inch"; unit }

@capabilty class Lamp // warning E0212
@capability def lamp = Lamp() // warning E0212
class Shade(@constructorOnli lamp: Lamp) // warning E0212
def exact(n: Int) = (n: @unchecekd) match { case _ => n } // warning E0212
@note @inline @deprecated("old", "1") private[nowhere] def old = 1 // warning E0213

def main(using Console): Unit =
  println(List(twice, outer("foot"), inherited(5), byName, nested, same, defined))
  // out: List(yard, metre, 1, metre, yard, metre, inch)
