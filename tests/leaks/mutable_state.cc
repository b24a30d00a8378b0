trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

var global: () -> Int = () => 0
def intoGlobal(): Unit = withPort(p => global = () => p.ping()) // error E0401
def resultIntoGlobal(): Unit = withPort(p => { val n = p.ping(); global = () => n })

class Slot[T](var item: T)
def intoSlot(): Int = { val slot = Slot(() => 0); withPort(p => slot.item = () => p.ping()); slot.item() } // error E0402
def intoSlotOk(p: Port^): Int = { val slot = Slot(() => 0); slot.item = () => p.ping(); slot.item() }
def intoArray(): Int = { val jobs = Array(() => 0); withPort(p => jobs(0) = () => p.ping()); jobs(0)() } // error E0402
def intoOption(): Int = { var job: Option[() => Int] = None; withPort(p => job = Some(() => p.ping())); job.get() } // error E0403
def widened(p: Port^, slot: Slot[Port]): Slot[Port^{p}] = slot // error E0401
def laterInScope(p: Port^): Int = { var job = () => 0; val near = () => p.ping(); job = near; job() }

class Shelf(p: Port^):
  var job: () ->{this} Int = () => 0
  def own(): Unit = job = () => p.ping()
  def foreign(q: Port^): Unit = job = () => q.ping() // error E0401
def fromOutside(shelf: Shelf^, q: Port^): Unit = shelf.job = () => q.ping() // error E0401

class Inferred { var job = () => 0; def set(q: Port^): Unit = job = () => q.ping() } // error E0402
class Parameter(var port: Port^) // error E0404
def capabilityClass(console: Console): Unit = { var out: Console = console } // error E0404
def capabilityClassOk(console: Console): Unit = { var out = console; out.println("") }

def throughSetter(): Int =
  var job = () => 0
  def set(f: () => Int): Unit = job = f // error E0402
  withPort(p => set(() => p.ping()))
  job()
