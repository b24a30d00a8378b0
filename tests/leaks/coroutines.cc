// A coroutine captures what its body does, and its handle is a loan.

trait Port:
  def ping(): Int
def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })
class Oops extends Exception

def outlivesItsLoan(): Int = withPort(port => Iterator.generate[Int](emit => emit(port.ping()))).next() // error E0402
def withinItsLoan(): Int = withPort(port => Iterator.generate[Int](emit => emit(port.ping())).next())
def holdsItsOwnLoan(): Iterator[Int] = Iterator.generate[Int](emit => withPort(port => emit(port.ping())))
def outlivesItsTry(): Iterator[Int]^ =
  try Iterator.generate[Int](_ => throw Oops()) // error E0402
  catch case _: Oops => Iterator.empty
def outlivesItsBoundary(): Unit =
  var later = Coroutine[Unit, Unit, Unit](_ => ())
  boundary { later = Coroutine[Unit, Unit, Unit](_ => boundary.break()) } // error E0402
  later.start()
def passesForPure(port: Port^): Iterator[Int] = Iterator.generate[Int](emit => emit(port.ping())) // error E0401

def loanIsEmitted(): Int = Iterator.generate[Port^](emit => withPort(port => emit(port))).next().ping() // error E0403
def jobIsEmitted(): Int = Iterator.generate[() -> Int](emit => withPort(port => emit(() => port.ping()))).next()() // error E0401
def labelIsEmitted(): Unit = Iterator.generate[() -> Unit](emit => boundary(emit(() => boundary.break()))).next()() // error E0401

def loanIsPassedIn(): Unit =
  val keeper = Coroutine[Port, Unit, Int](handle => { val port = handle.suspend(()); handle.suspend(()); port.ping() })
  keeper.start()
  withPort(port => { keeper.resume(port); () }) // error E0401
def outerLoanIsPassedIn(port: Port^): Unit =
  val user = Coroutine[Port^{port}, Unit, Int](handle => handle.suspend(()).ping())
  user.start()
  user.resume(port)

def handleIsTheResult(): Unit = Coroutine[Unit, Unit, () -> Unit](handle => () => handle.suspend(())).start() // error E0401
def handleIsHandedOut(): Unit = Coroutine[Unit, () -> Unit, Unit](handle => handle.suspend(() => handle.suspend(() => ()))).start() // error E0401
def emitIsKept(): Unit =
  var kept: Int -> Unit = _ => ()
  Iterator.generate[Int](emit => kept = emit).hasNext // error E0401
  kept(1)
def innerOutlivesTheHandle(): Int =
  Iterator.generate[Iterator[Int]](emit => emit(Iterator.generate[Int](_ => emit(Iterator.empty)))).next().next() // error E0401
def innerUsesTheHandle(): Int = Iterator.generate[Int](emit => Iterator.generate[Int](_ => emit(1)).size).next()
