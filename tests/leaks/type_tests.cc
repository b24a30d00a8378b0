trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

case class Cell[+T](item: T)
class Slot[T](var item: T)

def fromAny(v: Any): Int = v match { case _: Slot[?] => 1; case _ => 0 } // error E0408
def inElement(vs: List[Any]): Int = vs match { case (q: Port) :: _ => q.ping(); case _ => 0 } // error E0408
def byIsInstanceOf[T](v: T): Boolean = v.isInstanceOf[Port] // error E0408
def literals(v: Any): Int = v match { case 1 | "a" => 1; case n: Long => 2; case _ => 0 }
def matchable[T <: Matchable](v: T): Int = v match { case q: Port => q.ping(); case _ => 0 }

def argument(m: AnyRef): Int = m match { case c: Cell[Port] => c.item.ping(); case _ => 0 } // error E0409
def argumentOk(m: AnyRef): String = m match { case c: Cell[?] => c.item.toString; case _ => "" }
def narrowerSet(p: Port^, c: Cell[Port^{p}]): Port = c match { case d: Cell[Port] => d.item } // error E0409
def ownSet(p: Port^, m: AnyRef^): Int = m match { case q: Port^{p} => 1; case _ => 0 } // error E0409
def function(m: AnyRef): Int = m match { case f: (() -> Int) => f(); case _ => 0 } // error E0409
def parameter[T](m: AnyRef): Option[T] = m match { case t: T => Some(t); case _ => None } // error E0409

def bound(p: Port^, c: Cell[Port^{p}]): () -> Int = c match { case Cell(q) => () => q.ping() } // error E0401
def boundOk(p: Port^, c: Cell[Port^{p}]): () ->{p} Int = c match { case Cell(q) => () => q.ping() }
def rootElement(c: Cell[Port^]): Int = c match { case Cell(q) => q.ping() }
def deadElement(): Int = rootElement(withPort(p => Cell(p))) // error E0402
def rootElementUnused(c: Cell[Port^]): Int = c match { case Cell(_) => 0 }
def patternVal(): Int = { val Cell(q) = withPort(p => Cell(p)); q.ping() } // error E0402

def local(m: AnyRef^): Int = { class Near(val home: AnyRef^{m}); m match { case _: Near => 1; case _ => 0 } } // error E0410
def localFamily(): Int =
  enum Light { case Red, Green }
  val light: Light = Light.Red
  light match { case Light.Red => 1; case Light.Green => 2 }
