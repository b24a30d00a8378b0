case class Jobs[C^](all: List[() ->{C} Unit])
def run(jobs: Jobs[?]): Unit = jobs.all.foreach(_())
def single(job: () => Unit) = Jobs(List(job))

// The jobs may have outlived their capabilities.
def runAny(value: Any): Unit = value match
  case jobs: Jobs[?] => run(jobs) // error E0409
  case _ => ()

def unnamed(console: Console): Unit =
  val jobs = single(() => console.println("once"))
  val kept = List(jobs) // error E0401

def named(console: Console): Unit =
  val job = () => console.println("once")
  val kept = List(single(job))
