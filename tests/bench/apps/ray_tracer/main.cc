// A ray tracer: small immutable vectors of doubles, a trait of shapes, and an `Option` for each hit.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

case class Vec(x: Double, y: Double, z: Double):
  def +(that: Vec): Vec = Vec(x + that.x, y + that.y, z + that.z)
  def -(that: Vec): Vec = Vec(x - that.x, y - that.y, z - that.z)
  def *(factor: Double): Vec = Vec(x * factor, y * factor, z * factor)
  def dot(that: Vec): Double = x * that.x + y * that.y + z * that.z
  def unit: Vec = this * (1 / math.sqrt(dot(this)))

case class Ray(origin: Vec, direction: Vec):
  def at(distance: Double): Vec = origin + direction * distance

case class Hit(distance: Double, normal: Vec, colour: Vec)

trait Shape:
  def hit(ray: Ray): Option[Hit]

class Sphere(centre: Vec, radius: Double, colour: Vec) extends Shape:
  def hit(ray: Ray): Option[Hit] =
    val offset = centre - ray.origin
    val along = offset.dot(ray.direction)
    val inside = along * along - offset.dot(offset) + radius * radius
    if inside < 0 then None
    else Some(along - math.sqrt(inside)).filter(_ > 1e-6).map(d => Hit(d, (ray.at(d) - centre).unit, colour))

class Floor(height: Double) extends Shape:
  def hit(ray: Ray): Option[Hit] =
    val distance = (height - ray.origin.y) / ray.direction.y
    if distance > 1e-6 && distance < 1e6 then Some(Hit(distance, Vec(0, 1, 0), Vec(0.8, 0.8, 0.7))) else None

class Scene(shapes: List[Shape], light: Vec):
  def shade(ray: Ray, bounces: Int): Vec = shapes.flatMap(_.hit(ray)).minByOption(_.distance) match
    case None => Vec(0.2, 0.3, 0.5)
    case Some(Hit(distance, normal, colour)) =>
      val point = ray.at(distance)
      val isLit = !shapes.exists(_.hit(Ray(point, light)).isDefined)
      val direct = colour * (if isLit then math.max(normal.dot(light), 0.1) else 0.1)
      if bounces == 0 then direct
      else direct * 0.7 + shade(Ray(point, ray.direction - normal * (2 * ray.direction.dot(normal))), bounces - 1) * 0.3

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(7)
  def between(low: Double, high: Double) = low + (high - low) * rng.below(1000) / 1000
  val spheres = List.fill(24):
    Sphere(Vec(between(-6, 6), between(-1, 3), between(6, 16)), between(0.4, 1.2), Vec(between(0, 1), between(0, 1), 0.5))
  val scene = Scene(Floor(-2) :: spheres, Vec(-1, 2, -1).unit)
  var checksum = 0L
  for row <- 0 until size; column <- 0 until size do
    val direction = Vec((column + 0.5) / size - 0.5, 0.5 - (row + 0.25) / size, 1).unit
    val Vec(red, green, blue) = scene.shade(Ray(Vec(0, 0, 0), direction), 3) * 255
    checksum = (checksum * 31 + red.toInt + 3 * green.toInt + 5 * blue.toInt) & 0xFFFFFFFFFFL
  println(s"checksum: $checksum")

// heavy: a benchmark, at a small size
// args: 20
// out: checksum: 267698542119
