class Eager:
  override def equals(other: Any): Boolean = true
case class Reading(value: Double)
case class Job(value: Double, run: () => Unit)
case class Ring(var next: Option[Ring])

def kind(value: Any) = value match
  case 1 => "one"
  case "a" => "text"
  case true | () | 'c' => "other"
  case _ => "none"

def main(using Console): Unit =
  val (reading, ring) = (Reading(Double.NaN), Ring(None))
  val job = Job(Double.NaN, () => println())
  ring.next = Some(ring)
  println(List(reading == reading, reading == reading.copy(), job == job, ring == ring))
  // out: List(true, false, true, true)
  println(List[Any](Eager(), 1, 1L, 1.0, "a", (), 'c', 2).map(kind))
  // out: List(none, one, one, one, text, other, other, none)
  println((Eager(): AnyRef) match { case "a" => "ran"; case _ => "did not run" })  // out: did not run
  println((Spot(1) == Spot(1), Spot(1) == Marked(1), Spot(1).canEqual(Spot(2)), Spot(1).canEqual("a")))
  // out: (true,false,true,false)

case class Spot(x: Int)
class Marked(at: Int) extends Spot(at) { override def canEqual(other: Any) = false }
