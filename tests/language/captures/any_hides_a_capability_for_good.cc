class Device(console: Console):
  def beep(): Unit = console.println("beep")
  override def toString = "device"

def main(console: Console): Unit =
  val hidden: Any = Device(console)
  val pure: () -> String = () => hidden.toString
  console.println(pure())  // out: device
