// `early` may read `late` before it is set. Nothing can read `first` or `last` too soon.
class Gauge(scale: Int):
  val first = scale * 2
  val early = if scale > 10 then twice else first
  val late = first + 1
  val last = late + early
  def twice: Int = late * 2

def main(): Int = Gauge(1).last + Gauge(11).last
// exit: 101
// err: panic: field late is read before it is set
