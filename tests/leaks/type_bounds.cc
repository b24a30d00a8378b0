trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

def pureBound[P <: Port](q: P): Port = q
def washed(p: Port^): Port = pureBound(p) // error E0401
def washedOk(p: Port): Port = pureBound(p)

def anyBound[P <: Port^](q: P): Int = q.ping() // error E0403
def passesOn[P <: Port^](q: P): List[P] = List(q)

def namedBound(p: Port^): Unit =
  def later[P <: Port^{p}](q: P): () -> Int = () => q.ping() // error E0401
  def laterOk[P <: Port^{p}](q: P): () ->{p} Int = () => q.ping()
  ()

def lower[T >: Port](q: Port^): T = q // error E0401
def lowerOk[T >: Port](q: Port): T = q

class Holder[P <: Port](val item: P)
def held(p: Port^): Int = Holder(p).item.ping() // error E0401

def asAny(p: Port^): Any = p
def asAnyRef(p: Port^): AnyRef = p // error E0401
def asMatchable(p: Port^): Matchable = p // error E0401
