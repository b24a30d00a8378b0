trait Counted:
  var count = 0L
  lazy val label = s"after $count"
class Bare extends Counted
class Narrow(val flag: Boolean) extends Counted
open class Base(val name: String, val weight: Double)
class Wide extends Base("wide", 2.5) with Counted

def main(using Console): Unit =
  val narrow = Narrow(true)
  val wide = Wide()
  val all = List[Counted](Bare(), narrow, wide)
  for (item, index) <- all.zipWithIndex do item.count += index + 1
  println(all.map(_.label))                               // out: List(after 1, after 2, after 3)
  println(s"${narrow.flag} ${wide.name} ${wide.weight}")  // out: true wide 2.5
