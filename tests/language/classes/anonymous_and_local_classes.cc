trait Counter:
  def next(): Int

def from(start: Int): Counter =
  var calls = 0
  class Stepper(step: Int) extends Counter:
    def next() = { calls += 1; start + calls * step }
  val inner = Stepper(10)
  new Counter:
    private var bonus = 0
    def next() = { bonus += 1; inner.next() + bonus + calls }

def main(using Console): Unit =
  val counter = from(100)
  println(List(counter.next(), counter.next(), from(0).next()))  // out: List(112, 124, 12)
