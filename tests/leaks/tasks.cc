// A task may use only what outlives its scope, and nothing of a scope may leave it.

trait Port:
  def ping(): Int
def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })
class Oops extends Exception

def outlivesALoan(using Console): Unit = Async.scope: scope =>
  scope.fork(println("this one is not to blame"))
  withPort: port =>
    scope.fork(port.ping()) // error E0402
    ()
// err: a task of `scope` would outlive `port`
def loanInside(using Console): Unit = Async.scope(scope => scope.fork(withPort(port => println(port.ping()))))
def loanAround(): Int = withPort(port => Async.scope(scope => scope.fork(port.ping()).join()))

def outlivesATry(): Unit = Async.scope: scope =>
  try scope.fork[Unit](throw Oops()) // error E0402
  catch case _: Oops => ()
// err: a task of `scope` would outlive the ability to throw `Oops`
def outlivesABoundary(): Unit = Async.scope(scope => boundary { scope.fork[Unit](boundary.break()); () }) // error E0402
def outlivesAGenerator(): Unit = Async.scope(scope => Iterator.generate[Int](emit => scope.fork(emit(1))).next()) // error E0402
def outlivesAConnection(listener: Listener): Unit throws IOError =
  Async.scope(scope => listener.serve(client => scope.fork(client.write("late")))) // error E0402

def outlivesAnInnerScope(): Unit = Async.scope: outer =>
  Async.scope: inner =>
    val numbers = inner.channel[Int](0)
    outer.fork(numbers.send(1)) // error E0402
// err: a task of `outer` would outlive `inner`
def usesAnOuterScope(): Unit = Async.scope: outer =>
  val numbers = outer.channel[Int](1)
  Async.scope(inner => inner.fork(numbers.send(1)))

def spawn[C^](scope: Scope[C])(job: ->{C} Int): Unit = scope.fork(job)
def throughAHelper(): Unit = Async.scope(scope => withPort(port => spawn(scope)(port.ping()))) // error E0402
def beyondItsSet[C^](pool: Scope[C], port: Port^): Unit = pool.fork(port.ping()) // error E0401
// err: a task of `pool` uses `port`, which is not known to outlive `pool`
def withinItsSet(port: Port^, pool: Scope[{port}]): Unit = pool.fork(port.ping())
def mayCaptureAnything(using Console): Unit = Async.scope: scope =>
  val greet: () => Unit = () => println("hello")
  scope.fork(greet()) // error E0413

def taskLeaves(): Int = Async.scope(scope => scope.fork(1)).join() // error E0402
// err: this task would outlive its scope `scope`
def channelLeaves(): Unit = Async.scope(scope => scope.channel[Int](1)).send(1) // error E0402
// err: this channel would outlive its scope `scope`
def iteratorLeaves(): Int = Async.scope(scope => scope.channel[Int](1).iterator).sum // error E0402
def scopeLeaves(): Unit =
  var later = () => ()
  Async.scope(scope => later = () => scope.fork(1).cancel()) // error E0402

def loanLeavesAsAResult(): Int = Async.scope(scope => scope.fork(withPort(port => port)).join().ping()) // error E0402
def loanLeavesThroughAChannel(): Int = Async.scope: scope =>
  val jobs = scope.channel[() -> Int](1)
  withPort(port => jobs.send(() => port.ping())) // error E0401
  jobs.receive().get()

def collectsAtAPureType(): Unit = Async.scope(scope => mutable.ArrayBuffer[Task[Int]]() += scope.fork(1)) // error E0401
// err: a task captures its scope, so its type must name `scope`
def takesAnyChannel[C^](pool: Scope[C], in: Channel[Int]^): Unit = pool.fork(in.receive()) // error E0401
// err: if the channel belongs to `pool`, name `pool` in the type of `in`
def takesAPureScope(pool: Scope[{}]): Int = 1
def prints(using Console): Unit = Async.scope(scope => println(takesAPureScope(scope))) // error E0401
// err: a def takes any scope as `[C^](scope: Scope[C])`
