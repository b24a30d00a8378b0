class Task[T](val name: String, val input: T, run: () => Unit):
  def start(): Unit = run()
  override def toString = s"Task($name, $input)"
  override def hashCode = name.hashCode
  override def equals(other: Any) = other match
    case that: Task[?] => name == that.name && input == that.input
    case _ => false

class Pure(n: Int):
  def doubled = n * 2
  override def toString = s"Pure($doubled)"

def main(console: Console): Unit =
  val task = Task("t", 1, () => console.println("run"))
  console.println(task)                            // out: Task(t, 1)
  console.println(task == Task("t", 1, () => ()))  // out: true
  console.println(Pure(2))                         // out: Pure(4)
