// A `*` inside a type argument is only an upper bound, but what may be dead still never comes out.
trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })
def runAll(jobs: List[() => Int]): Int = jobs.map(_()).sum
def count(jobs: List[() => Int]): Int = jobs.length

def deadArgument(): Int = runAll(withPort(p => List(() => p.ping()))) // error E0402
def deadButUnused(): Int = count(withPort(p => List(() => p.ping())))
def charged(p: Port^): () -> Int = { val jobs = List(() => p.ping()); () => runAll(jobs) } // error E0401
def notCharged(p: Port^): () -> Int = { val jobs = List(() => p.ping()); () => count(jobs) }
def pureResult(jobs: List[() => Int]): () -> Int = () => jobs.head() // error E0401
def putsInAndTakesOut(jobs: mutable.Buffer[() => Int], job: () => Int): Int =
  jobs += job // error E0401
  jobs.head()

def inAVal(): Int =
  val jobs: List[() => Int] = withPort(p => List(() => p.ping()))
  jobs.head() // error E0403
def passedOn(): Int =
  val jobs: List[() => Int] = withPort(p => List(() => p.ping()))
  runAll(jobs) // error E0403
def inABuffer(): Int =
  val jobs = mutable.ArrayBuffer[() => Int]()
  withPort(p => jobs += (() => p.ping()))
  jobs.head() // error E0403
def deadResult(): List[() => Int] = withPort(p => List(() => p.ping()))
def fromAResult(): Int = deadResult().head() // error E0403

class Registry:
  val jobs = mutable.ArrayBuffer[() => Int]()
  def run(): Int = jobs.head() // error E0403
def fromOutside(registry: Registry): Unit = withPort(p => { registry.jobs += (() => p.ping()); () })

class Kept(jobs: List[() => Int]):
  def run(): Int = jobs.head() // error E0403
def throughAConstructor(): Kept = withPort(p => Kept(List(() => p.ping())))

trait Supplies:
  def jobs: List[() => Int] = Nil
class SuppliesDead extends Supplies:
  override def jobs: List[() => Int] = deadResult()
def throughAnOverride(supplies: Supplies): Int = supplies.jobs.head() // error E0403

class Routes(val up: () => Int, val down: () => Int)
def wrongField(p: Port^, q: Port^): () ->{p} Int =
  val routes = Routes(() => p.ping(), () => q.ping())
  routes.down // error E0401

trait Feed[+T]:
  def poll: List[T]
class PortFeed(p: Port^) extends Feed[() ->{p} Int]:
  def poll: List[() ->{p} Int] = List(() => p.ping())
def parentForgets(p: Port^): Feed[() -> Int]^{p} = PortFeed(p) // error E0401
def parentLeaves(): Int = withPort(p => PortFeed(p).poll).head() // error E0402

class PureOnly[+T <: Port](val item: T)
type PureList[T <: Port] = List[T]
def boundOfAClass(p: Port^, held: PureOnly[Port^{p}]): Unit = () // error E0401
def boundOfAnAlias(p: Port^): PureList[Port^{p}] = Nil // error E0401
