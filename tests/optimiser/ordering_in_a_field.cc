// Six rules exist, but a `Judge` only ever holds two, so its calls are direct.
trait Rule { def score(n: Long): Long }
class Add(step: Long) extends Rule { def score(n: Long) = n + step }
class Scale(factor: Long) extends Rule { def score(n: Long) = n * factor }
class Mask(bits: Long) extends Rule { def score(n: Long) = n & bits }
class Shift(by: Int) extends Rule { def score(n: Long) = n << by }
object Negate extends Rule { def score(n: Long) = -n }
object Hash extends Rule { def score(n: Long) = n.## + (n << 40).## }

class Judge(var rule: Rule):
  def total(n: Int): Long = if n < 2 then rule.score(n + 7) else total(n - 1) + total(n - 2)

def main(using console: Console, env: Env): Unit =
  val n = env.args.length + 5
  val judge = Judge(Add(n))
  val first = judge.total(n)
  judge.rule = Hash
  println(first + judge.total(n)) // out: 15778
  val others = Array[Rule](Scale(2), Mask(3), Shift(1), Negate)
  println(others.count(_.isInstanceOf[Mask])) // out: 1
