// A cast is a pattern, so it drops no capture set and opens no box.
trait Port:
  def ping(): Int

def keeps(port: Port^): Port^{port} = (port: AnyRef^{port}).asInstanceOf[Port^{port}]
def washes(port: Port^): Port = port.asInstanceOf[Port] // error E0401
def revives(value: Any): Port = value.asInstanceOf[Port] // error E0408
def retypes(ports: List[Any]): List[Port] = ports.asInstanceOf[List[Port]] // error E0409
def invents[T](value: Any): T = value.asInstanceOf[T] // error E0408
def purifies(job: () => Unit): Unit = job.asInstanceOf[() -> Unit]() // error E0409
def hides(value: Any): Int | Port = value.asInstanceOf[Int | Port] // error E0408
