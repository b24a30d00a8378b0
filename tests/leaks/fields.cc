trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

class InAField(@constructorOnly p: Port^) { val job: () => Int = () => p.ping() } // error E0406
class Inferred(@constructorOnly p: Port^) { val job = () => p.ping() } // error E0406
class InAMethod(@constructorOnly p: Port^) { def go() = p.ping() } // error E0406
class InALazyVal(@constructorOnly p: Port^) { lazy val n = p.ping() } // error E0406
class Reading(@constructorOnly p: Port^) { val n = p.ping() }

class Base(val port: Port^)
class InAParent(@constructorOnly p: Port^) extends Base(p) // error E0406
class InAParentOk(p: Port^) extends Base(p)
class Reads(@constructorOnly p: Port^) { val first = p.ping() }
class ThroughParent(@constructorOnly p: Port^) extends Reads(p)

trait Mixin(val job: () => Int)
class InATrait(@constructorOnly p: Port^) extends Mixin(() => p.ping()) // error E0406

def outerInParent(p: Port^): Base = { class Sub extends Base(p); Sub() } // error E0401
def inheritedMethod(p: Port^): AnyRef = { trait Uses { def go() = p.ping() }; class Sub extends Uses; Sub() } // error E0401
def inheritedMethodOk(p: Port^): AnyRef^{p} = { trait Uses { def go() = p.ping() }; class Sub extends Uses; Sub() }

def readBack(b: Base^): Port = b.port // error E0401
def readBackOk(b: Base^): Port^{b} = b.port
def readFromPure(b: Base): Port = b.port
def readLater(): Int = withPort(p => Base(p)).port.ping() // error E0402

case class Job(run: () => Int, name: String)
def copied(p: Port^): Job = Job(() => p.ping(), "a").copy(name = "b") // error E0401
def replaced(p: Port^): Job = Job(() => p.ping(), "a").copy(run = () => 1)
