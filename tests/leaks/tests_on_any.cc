// What an `Any` hides stays hidden: a class that retains, a plain class on loan, and the elements of a collection.
case class Job(run: () => Unit)
sealed trait Step
case class Pause(millis: Int) extends Step
case class Call(run: () => Unit) extends Step
sealed trait Mixed
class Plain extends Mixed
case class Holder[A](item: A)

def job(value: Any): Unit = value match
  case Job(run) => run() // error E0408
def step(value: Any): Boolean = value.isInstanceOf[Step] // error E0408
def pause(value: Any): Boolean = value.isInstanceOf[Pause]
def plain(value: Any): Boolean = value.isInstanceOf[Plain] // error E0408
def mixed(value: Any): Boolean = value.isInstanceOf[Mixed] // error E0408
def iterator(value: Any): Boolean = value.isInstanceOf[Iterator[?]] // error E0408
def element(value: Any): Unit = value match
  case jobs: List[() => Unit] => () // error E0409
def field(value: Any): Unit = value match
  case Holder(job: Job) => job.run() // error E0408
def local(value: Any): Boolean =
  case class Inner(n: Int)
  value.isInstanceOf[Inner] // error E0408
