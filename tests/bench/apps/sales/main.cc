// Reports over batches of 100,000 order records: groupBy, sortBy, map, filter and sum on Double and Long fields.
// Prices are multiples of 1/4 and discounts of 1/16, so sums are exact in any order.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

def mix(sum: Long, value: Long): Long = (sum * 31 + value) & 0xFFFFFFFFFFL

case class Order(id: Long, customer: Long, region: String, product: Int, time: Long,
                 quantity: Int, price: Double, discount: Double):
  def revenue: Double = quantity * price * (1 - discount)
  def day: Long = time / 86400000L

case class Summary(customer: Long, orders: Int, spent: Double, last: Long)

val regions = Vector("north", "south", "east", "west", "centre", "islands", "overseas", "online")

def generate(rng: Rng, count: Int): Vector[Order] =
  Vector.tabulate(count): i =>
    Order(i, 5000000000L + rng.below(count / 10), regions(rng.below(regions.size)), rng.below(200),
      1700000000000L + rng.below(30000000) * 1000L, 1 + rng.below(9), rng.below(40000) / 4.0, rng.below(5) / 16.0)

def topCustomers(orders: Vector[Order]): Long =
  orders.groupBy(_.customer)
    .map((customer, own) => Summary(customer, own.size, own.map(_.revenue).sum, own.map(_.time).max))
    .toVector
    .sortBy(s => (-s.spent, s.customer))
    .take(100)
    .foldLeft(0L)((sum, s) => mix(sum, s.customer + s.orders + s.spent.toLong + s.last))

def bestProducts(orders: Vector[Order]): Long =
  orders.filter(_.quantity > 2)
    .groupMapReduce(o => (o.region, o.product))(_.revenue)(_ + _)
    .toList
    .sortBy { case ((region, product), revenue) => (region, -revenue, product) }
    .foldLeft(0L) { case (sum, ((_, product), revenue)) => mix(sum, product + revenue.toLong) }

def medians(orders: Vector[Order]): Long =
  orders.groupBy(_.region).toList.sortBy(_._1)
    .map: (_, own) =>
      val sorted = own.map(_.revenue).sorted
      sorted(sorted.size / 2) + sorted(sorted.size * 99 / 100)
    .foldLeft(0L)((sum, figure) => mix(sum, figure.toLong))

def longestLull(orders: Vector[Order]): Long =
  val times = orders.sortBy(_.time).map(_.time)
  times.zip(times.tail).map((a, b) => b - a).max

def bestWeek(orders: Vector[Order]): Long =
  val daily = orders.groupMapReduce(_.day)(_.revenue)(_ + _).toVector.sortBy(_._1).map(_._2)
  daily.sliding(7).map(_.sum).max.toLong

def bigSpenders(orders: Vector[Order]): Long =
  val mean = orders.map(_.revenue).sum / orders.size
  orders.filter(_.revenue > 2 * mean).map(_.customer).distinct.size

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(size)
  var sum = 0L
  for _ <- 1 to size do
    val orders = generate(rng, 100000)
    val figures = List(topCustomers(orders), bestProducts(orders), medians(orders),
      longestLull(orders), bestWeek(orders), bigSpenders(orders))
    sum = figures.foldLeft(sum)(mix)
  println(s"checksum: $sum")

// heavy: a benchmark, at a small size
// args: 1
// out: checksum: 959354166587
