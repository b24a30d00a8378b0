object Units:
  opaque type Metres = Double
  opaque type Seconds = Double
  opaque type Wrong <: String = Int // error E0307
  opaque type Job = () -> Unit
  def metres(value: Double): Metres = value
  def job(console: Console): Job = () => console.println("hidden") // error E0401
opaque type Name = String

object Client:
  import Units.*
  val a: Metres = 2.0 // error E0301
  val b: Double = metres(1) // error E0301
  val c: Seconds = metres(1) // error E0301
  val d = metres(1) * 2 // error E0203
  val e: List[Double] = List(metres(1)) // error E0301
  val f: Name = "Ada" // error E0301
  def g = { opaque type Local = Int; 1 } // error E0211
