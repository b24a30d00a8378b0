trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

val poke: Port^ -> Int = q => q.ping()
def later[T](v: T, k: T -> Int): () -> Int = () => k(v)
def now[T](v: T, k: T => Int): Int = k(v)

def parameter(p: Port^): () -> Int = later(p, poke) // error E0401
def parameterOk(p: Port^): Int = now(p, poke)
def lambda(p: Port^): () -> Int = later(p, (q: Port^) => q.ping()) // error E0401
def lambdaOk(p: Port^): () -> Int = later(p, _ => 0)

def constant[T](v: T): () -> T = () => v
def result(p: Port^): () -> Port^{p} = constant(p) // error E0401
def resultOk(p: Port^): () ->{p} Port^{p} = constant(p)

def lend[T](v: T): (T => Int) -> Int = k => k(v)
def secondOrder(p: Port^): (Port^ => Int) -> Int = lend(p) // error E0401
def secondOrderOk(p: Port^): (Port^ => Int) ->{p} Int = lend(p)
def secondOrderEscapes(): Int = withPort(p => lend(p))(poke) // error E0402

def curried[T](v: T): Int -> Int -> T = _ => _ => v
def deep(p: Port^): Int -> Int -> Port^{p} = curried(p) // error E0401
def deepOk(p: Port^): Int ->{p} Int ->{p} Port^{p} = curried(p)

def inList(p: Port^, ks: List[Port^ -> Int]): List[() -> Int] = ks.map(k => later(p, k)) // error E0401
def inListOk(p: Port^, ks: List[Port^ -> Int]): List[Int] = ks.map(k => now(p, k))

def inContainer(p: Port^): List[() -> Port^{p}] = List(1).map(_ => constant(p))
def inContainerOk(p: Port^): List[() ->{p} Port^{p}] = List(1).map(_ => (constant(p): () ->{p} Port^{p}))
def outOfTheContainer(p: Port^): () -> Int = { val thunks = inContainer(p); () => thunks.head().ping() } // error E0401
