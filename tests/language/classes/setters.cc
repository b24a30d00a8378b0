class Thermostat:
  private var tenths = 0
  def degrees: Int = tenths / 10
  def degrees_=(value: Int): Unit = tenths = value.min(30) * 10

def main(using Console): Unit =
  val t = Thermostat()
  t.degrees = 20
  t.degrees += 50
  println(t.degrees)  // out: 30
