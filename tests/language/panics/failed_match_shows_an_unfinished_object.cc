// The panic of a failed match runs `toString`, which can reach the object that is being initialised.
class Probe:
  override def toString = s"probe ${Config.before} ${Config.after.length}"
class Base(val probe: AnyRef):
  val before = 7
val probe: AnyRef = Probe()
object Config extends Base(probe):
  val kind = this.probe match
    case _: String => 1
  val after = "text"

def main(using Console): Unit = println(Config.kind)
// err: field after is read before it is set
// exit: 101
