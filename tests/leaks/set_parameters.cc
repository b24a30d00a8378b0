// What is taken out at a capture-set parameter is charged to the caller, and its argument never holds `*`.
trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

def first[C^](jobs: List[() ->{C} Int]): Int = jobs.head()
def passesOn[C^](jobs: List[() ->{C} Int]): Int = first(jobs)
class Shelf[C^]:
  var job: () ->{C} Int = () => 0
class Bus[C^](jobs: List[() ->{C} Int]):
  def run(): Int = jobs.head()
trait Runs:
  def run[C^](jobs: List[() ->{C} Int]): Int = 0
class Does extends Runs:
  override def run[C^](jobs: List[() ->{C} Int]): Int = jobs.head()

def dead(): Int = first(withPort(p => List(() => p.ping()))) // error E0402
def alive(): Int = withPort(p => first(List(() => p.ping())))
def charged(p: Port^, jobs: List[() ->{p} Int]): () -> Int = () => passesOn(jobs) // error E0401
def chargedOk(p: Port^, jobs: List[() ->{p} Int]): () ->{p} Int = () => passesOn(jobs)
def chargedInside[C^](jobs: List[() ->{C} Int]): () -> Int = () => jobs.head() // error E0401
def chargedThroughAnOverride(p: Port^, runs: Runs, jobs: List[() ->{p} Int]): () -> Int = () => runs.run(jobs) // error E0401
def chargedThroughAValue(p: Port^, f: [C^] -> List[() ->{C} Int] -> Int, jobs: List[() ->{p} Int]): () -> Int =
  () => f(jobs) // error E0401
def chargedToTheObject(p: Port^, jobs: List[() ->{p} Int]): AnyRef = Bus(jobs) // error E0401
def objectLeaves(): Int = withPort(p => { val bus = Bus(List(() => p.ping())); () => bus.run() })() // error E0402

def stored(): Int = { val shelf = Shelf[{}](); withPort(p => shelf.job = () => p.ping()); shelf.job() } // error E0401
def storedInferred(): Int = { val shelf = Shelf(); withPort(p => shelf.job = () => p.ping()); shelf.job() } // error E0402
def invariant(p: Port^, shelf: Shelf[{}]): Shelf[{p}] = shelf // error E0401

def bounded(p: Port^, q: Port^): Int =
  def within[C^ <: {p}](job: () ->{C} Int): () ->{p} Int = job
  within(() => p.ping())()
  within(() => q.ping())() // error E0401

def revived(found: Matchable): Int = found match
  case shelf: Shelf[?] => shelf.job() // error E0409
  case _ => 0
def recognised(found: Matchable): Boolean = found.isInstanceOf[Shelf[?]]
