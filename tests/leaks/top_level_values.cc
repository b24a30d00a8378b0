val double: Int => Int = _ * 2
case class Point(x: Int) { def twice: Int = double(x) }
val points: List[Point] = List(Point(1))
val pure: Int -> Int = double

@capability class Meter { def tick(): Int = 1 }
val meter = Meter()
def ticks(): Int = meter.tick()
val hidden: () -> Int = () => ticks() // error E0401
val named: () ->{meter} Int = () => ticks()
val anything: () => Int = () => ticks()
val laundered: () -> Int = anything // error E0401
