trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

var registry: List[Port] = Nil

class Registers(p: Port^) extends Port { def ping() = p.ping(); registry = this :: registry } // error E0401
class RegistersOk(n: Int) extends Port { def ping() = n; registry = this :: registry }

class Defers(p: Port^):
  def go(): Int = p.ping()
  def later: () -> Int = () => go() // error E0401
  def laterOk: () ->{this} Int = () => go()
  def byParameter: () ->{p} Int = () => go()

def viaMethod(): Int = withPort(p => Defers(p).laterOk)() // error E0402

trait Sealed:
  this: Sealed =>
  def me: Sealed = this
class Breaks(p: Port^) extends Sealed // error E0405
class Keeps(n: Int) extends Sealed

trait Open:
  this: Open^ =>
  def me: Open = this // error E0401
  def meOk: Open^{this} = this

abstract class Inferred { def me: Inferred = this }
class Taints(p: Port^) extends Inferred // error E0405
def anonymous(p: Port^): Unit = { new Inferred { def go() = p.ping() }; () } // error E0405

abstract class Printed { def label: String; override def toString = label }
class Chatty(p: Port^) extends Printed { def label = s"${p.ping()}" } // error E0405

@capability class Meter:
  def tick(): Int = 1
  def ticker: () -> Int = () => tick() // error E0401
  def tickerOk: () ->{this} Int = () => tick()

class Ordinary:
  def go(): Int = 1
  def later: () ->{this} Int = () => go()
def lendOrdinary[T](body: Ordinary^ => T): T = body(Ordinary())
def pureThisIsStillTheReceiver(): Int = lendOrdinary(o => o.later)() // error E0402
