open class Motor
trait Throttle:
  self: Motor =>
  def set(level: Int): Int
trait Lever extends Throttle:
  self: Motor =>

val half: Throttle = level => level / 2 // error E0311
val full: Lever = identity(_) // error E0311
