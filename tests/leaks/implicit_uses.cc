trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

def need(using q: Port^): Int = q.ping()
def givenValue(p: Port^): () -> Int = { given (Port^{p}) = p; () => need } // error E0401
def givenValueOk(p: Port^): () ->{p} Int = { given (Port^{p}) = p; () => need }
def usingParameter(using Port^): () -> Int = () => need // error E0401
def contextFunction(): Int = withPort(p => { val f: (Port^) ?=> () => Int = () => need; f(using p) })() // error E0402

def lazyChain(p: Port^): () -> Int = { lazy val a = p.ping(); lazy val b = a + 1; () => b } // error E0401
def lazyMember(p: Port^): AnyRef = new AnyRef { lazy val n = p.ping() } // error E0401
def lazyForcedInside(): Int = withPort(p => { lazy val n = p.ping(); n })
def objectMember(p: Port^): () -> Int = { object Near { def go() = p.ping() }; () => Near.go() } // error E0401

def defaultOfMethod(p: Port^): AnyRef = new AnyRef { def go(n: Int = p.ping()) = n } // error E0401
def defaultUnused(p: Port^): () -> Int = { def g(n: Int = p.ping()) = n; () => g(1) }
def defaultIsRetained(p: Port^): Port = { def pick(q: Port^ = p): Port^ = q; pick() } // error E0401

def pureByName(body: -> Int): () -> Int = () => body
def passesCapability(p: Port^): () -> Int = pureByName(p.ping()) // error E0401
def keepsByName(body: => Int): () -> Int = () => body // error E0401
def wraps(body: => Int): () => Int = () => body
def narrowedByName(p: Port^): () -> Int = wraps(p.ping()) // error E0401
def narrowedByNameOk(p: Port^): () ->{p} Int = wraps(p.ping())

def extension(p: Port^): () -> Int = { extension (n: Int) def pinged = n + p.ping(); () => 1.pinged } // error E0401
def etaExpanded(p: Port^): () -> Int = p.ping // error E0401
def lazyList(): Int = withPort(p => LazyList.from(1).map(_ + p.ping())).head // error E0402
def lazyListOk(): Int = withPort(p => LazyList.from(1).map(_ + p.ping()).take(2).toList).head
def comprehension(): Int = withPort(p => for i <- Iterator(1, 2) yield i + p.ping()).next() // error E0402
