// A route planner: shortest paths over a road network, with hash maps keyed by a case class and a heap of pairs.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

case class Junction(x: Int, y: Int)
case class Road(to: Junction, minutes: Long)

def network(rng: Rng, side: Int): mutable.HashMap[Junction, List[Road]] =
  val roads = mutable.HashMap[Junction, List[Road]]()
  for x <- 0 until side; y <- 0 until side do
    val near = List(Junction(x + 1, y), Junction(x - 1, y), Junction(x, y + 1), Junction(x, y - 1))
    val inside = near.filter(j => j.x >= 0 && j.y >= 0 && j.x < side && j.y < side)
    roads(Junction(x, y)) = inside.map(Road(_, 1 + rng.below(20)))
  roads

def fastest(roads: mutable.HashMap[Junction, List[Road]], from: Junction, to: Junction): Option[Long] =
  val best = mutable.HashMap(from -> 0L)
  val frontier = mutable.PriorityQueue((0L, from))(using Ordering.by[(Long, Junction), Long](-_._1))
  while frontier.nonEmpty do
    val (minutes, here) = frontier.dequeue()
    if here == to then return Some(minutes)
    if minutes == best(here) then
      for road <- roads(here) do
        val arrival = minutes + road.minutes
        if best.get(road.to).forall(arrival < _) then
          best(road.to) = arrival
          frontier.enqueue((arrival, road.to))
  None

def main(using console: Console, env: Env): Unit =
  val trips = env.args.head.toInt
  val rng = Rng(trips)
  val side = 120
  val roads = network(rng, side)
  def anywhere() = Junction(rng.below(side), rng.below(side))
  val times = List.fill(trips)(fastest(roads, anywhere(), anywhere())).flatten
  println(s"trips: ${times.size} total: ${times.sum} longest: ${times.max}")

// heavy: a benchmark, at a small size
// args: 3
// out: trips: 3 total: 1429 longest: 728
