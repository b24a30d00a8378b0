// A matching engine: sorted price levels, a queue of orders at each, and positions by trader.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

enum Side:
  case Buy, Sell

final class Order(val id: Long, val trader: String, val side: Side, val price: Long, var quantity: Int)
case class Trade(buyer: String, seller: String, price: Long, quantity: Int)

class Book:
  private val bids = mutable.TreeMap[Long, mutable.Queue[Order]]()(using Ordering[Long].reverse)
  private val asks = mutable.TreeMap[Long, mutable.Queue[Order]]()
  private val resting = mutable.HashMap[Long, Order]()

  def open: Int = resting.size

  def cancel(id: Long): Unit = resting.remove(id).foreach(_.quantity = 0)

  def submit(order: Order): List[Trade] =
    val buys = order.side == Side.Buy
    val (own, opposite) = if buys then (bids, asks) else (asks, bids)
    def crosses(price: Long) = if buys then price <= order.price else price >= order.price
    val trades = mutable.ListBuffer[Trade]()
    while order.quantity > 0 && opposite.headOption.exists((price, _) => crosses(price)) do
      val (price, level) = opposite.head
      val other = level.head
      val quantity = order.quantity.min(other.quantity)
      if quantity > 0 then
        trades += (if buys then Trade(order.trader, other.trader, price, quantity) else Trade(other.trader, order.trader, price, quantity))
      order.quantity -= quantity
      other.quantity -= quantity
      if other.quantity == 0 then
        resting -= level.dequeue().id
        if level.isEmpty then opposite -= price
    if order.quantity > 0 then
      own.getOrElseUpdate(order.price, mutable.Queue()).enqueue(order)
      resting(order.id) = order
    trades.toList

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(size)
  val traders = Vector.tabulate(500)(n => s"trader-$n")
  val cash = mutable.HashMap[String, Long]()
  val book = Book()
  var middle = 100000L
  for id <- 0 until size do
    middle += rng.below(3) - 1
    if rng.below(4) == 0 then book.cancel(id - rng.below(2000))
    else
      val side = if rng.below(2) == 0 then Side.Buy else Side.Sell
      val order = Order(id, traders(rng.below(500)), side, middle + rng.below(201) - 100, 1 + rng.below(100))
      for Trade(buyer, seller, price, quantity) <- book.submit(order) do
        cash(buyer) = cash.getOrElse(buyer, 0L) - price * quantity
        cash(seller) = cash.getOrElse(seller, 0L) + price * quantity
  println(s"open: ${book.open} turnover: ${cash.values.map(_.abs).sum}")

// heavy: a benchmark, at a small size
// args: 3000
// out: open: 385 turnover: 4366979834
