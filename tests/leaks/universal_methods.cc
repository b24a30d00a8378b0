trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

class Hashes(p: Port^) { override def hashCode = p.ping() } // error E0407
class Compares(p: Port^) { override def equals(other: Any) = p.ping() == 1 } // error E0407
class ThroughLazy(p: Port^) { lazy val n = p.ping(); override def toString = s"$n" } // error E0407
class ThroughFunction(f: () => Int) { override def toString = s"${f()}" } // error E0407
class ThroughVirtual(p: Port^) { def label = "x"; override def toString = label } // error E0407
def outer(p: Port^): Unit = { class Near { override def toString = s"${p.ping()}" }; () } // error E0407

class Fields(p: Port^, val id: Int, names: List[String]):
  var count = 0
  override def toString = s"$p $id $count ${names.mkString}"
  override def hashCode = id + p.hashCode
  override def equals(other: Any) = other match
    case o: Fields => id == o.id && count == o.count
    case _ => false

class CallsOther(p: Port^):
  def go(): Int = p.ping()
  override def equals(other: Any) = other match { case o: CallsOther => o.go() == 1; case _ => false } // error E0407

class KeepsOther(val p: Port^):
  override def equals(other: Any) = other match { case o: KeepsOther => o.p.ping() == 1; case _ => false } // error E0407

class TestsAnother(id: Int):
  override def equals(other: Any) = other match { case q: Port => q.ping() == id; case _ => false } // error E0408

class Plain(val id: Int):
  def twice = id * 2
  override def equals(other: Any) = other match { case o: Plain => o.twice == twice; case _ => false }

case class Job(run: () => Int, name: String)
def printsLater(): String = withPort(p => List[Any](Job(() => p.ping(), "a"))).toString
