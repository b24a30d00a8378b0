// A class's parameters and its `this` name a different thing in each instance, also where a subclass sees them.
var saved: () -> Unit = () => ()

class Written(val p: () => Unit, val keep: (() ->{p} Unit) -> Unit):
  this: Written^{p} =>
  def run(): Unit = ()
  def leak(): Unit = keep(() => this.run())
  def viaParameter(): Unit =
    class Inner extends Written(() => (), f => saved = f):
      override def run(): Unit = p2() // error E0405
    def p2(): Unit = Written.this.p()
  def viaThis(): Unit =
    val outer = this
    class Inner extends Written(() => (), f => saved = f):
      override def run(): Unit = outer.run() // error E0405
  def retainsNothing(): Unit =
    class Inner extends Written(() => (), f => saved = f)

class PassesItOn(val q: () => Unit) extends Written(q, _ => ())
class PassesItFurther(r: () => Unit) extends PassesItOn(r)
class KeepsAnother(q: () => Unit, r: () => Unit) extends Written(q, _ => ()) // error E0405

class Inferred(val job: () => Unit, val keep: (() ->{job} Unit) -> Unit):
  def run(): Unit = ()
  def leak(): Unit = keep(() => this.run()) // error E0401
  def nested(): Unit =
    val outer: () ->{job} Unit = job
    class Inner extends Inferred(() => (), f => saved = f):
      override def run(): Unit = outer()
