trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

class Oops extends Exception
class Carries[T](val item: T) extends Exception

def inAnObject(): Port^ = try new Port { def ping() = throw Oops() } catch case _: Oops => ??? // error E0402
def inAContainer(): Int = { val jobs = try List(() => throw Oops()) catch { case _: Oops => Nil }; jobs.head() } // error E0402
def containerUnopened(): Int = { val jobs = try List(() => throw Oops()) catch { case _: Oops => Nil }; jobs.length }
def asAnArgument(): Int = List(try () => throw Oops() catch { case _: Oops => () => 0 }).length // error E0402
def itself(): Unit = { val ct = try summon[CanThrow[Oops]] catch { case _: Oops => ??? } } // error E0402
def intoAVar(): Int = { var job = () => 0; try job = () => throw Oops() catch { case _: Oops => () }; job() } // error E0402
def outerCapability(p: Port^): () ->{p} Int = try () => p.ping() catch case _: Oops => () => 0
def outerHandler(using ct: CanThrow[Oops]): () ->{ct} Int = try () => throw Oops() catch case _: IllegalStateException => () => 0

def thrownOut(): Int = try withPort(p => throw Carries[Port^](p)) catch case e: Carries[Port^] => e.item.ping() // error E0403
def localException(p: Port^): Unit = { class Near extends Exception { def go() = p.ping() }; () } // error E0405

def brokenOut(): Int = boundary[Port^](withPort(p => boundary.break(p))).ping() // error E0403
def brokenOutOk(): Int = boundary(withPort(p => boundary.break(p.ping())))
def labelInVar(): Int = { var job = () => 0; boundary[Int] { job = () => boundary.break(1); 0 }; job() } // error E0402

def returnedOut(): Port^ = withPort(p => return p) // error E0402
def returnedOk(outer: Port^): Port^ = withPort(p => return outer)
def returnInLazy(): () -> Int = { lazy val n: Int = return () => 1; () => n } // error E0208
def returnInIterator(xs: List[Int]): Iterator[Int]^ = xs.iterator.map(x => if x < 0 then return Iterator.empty else x) // error E0402
def inFinally(p: Port^): () -> Int = try () => p.ping() finally () // error E0401

class Holds(val q: Port^) extends Exception // error E0405
def throwsTheRefusedOne(p: Port^): Int = try throw Holds(p) catch case _: Holds => 0
