// Event sourcing: a large immutable Map and Set, updated in a fold, with checkpoints that are sometimes restored.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

def mix(sum: Long, value: Long): Long = (sum * 31 + value) & 0xFFFFFFFFFFL

enum Command:
  case Deposit(account: Int, amount: Long)
  case Transfer(from: Int, to: Int, amount: Long)
  case Freeze(account: Int)
  case Thaw(account: Int)
  case Close(account: Int)
  case Checkpoint, Rollback

import Command.*

/** An account that is absent has a balance of zero. */
case class Books(balances: Map[Int, Long], frozen: Set[Int]):
  def balance(account: Int): Long = balances.getOrElse(account, 0L)
  def credit(account: Int, amount: Long): Books =
    copy(balances = balances.updated(account, balance(account) + amount))

/** The current books, the last checkpoint, and how many transfers were refused. */
case class Ledger(books: Books, saved: Books, refused: Int):
  def run(command: Command): Ledger = command match
    case Deposit(account, amount) => copy(books = books.credit(account, amount))
    case Transfer(from, to, amount) =>
      if books.frozen(from) || books.balance(from) < amount then copy(refused = refused + 1)
      else copy(books = books.credit(from, -amount).credit(to, amount))
    case Freeze(account) => copy(books = books.copy(frozen = books.frozen + account))
    case Thaw(account) => copy(books = books.copy(frozen = books.frozen - account))
    case Close(account) => copy(books = Books(books.balances - account, books.frozen - account))
    case Checkpoint => copy(saved = books)
    case Rollback => copy(books = saved)

def randomCommand(rng: Rng, accounts: Int): Command =
  def account() = rng.below(accounts) * 7 + 1000
  rng.below(10000) match
    case n if n < 4000 => Deposit(account(), rng.below(10000))
    case n if n < 8000 => Transfer(account(), account(), rng.below(3000))
    case n if n < 8700 => Freeze(account())
    case n if n < 9500 => Thaw(account())
    case n if n < 9989 => Close(account())
    case n if n < 9999 => Checkpoint
    case _ => Rollback

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(size)
  val empty = Books(Map.empty, Set.empty)
  val ledger = Iterator.fill(size)(randomCommand(rng, size / 5)).foldLeft(Ledger(empty, empty, 0))(_.run(_))
  val Books(balances, frozen) = ledger.books
  val weighted = balances.foldLeft(0L) { case (sum, (account, balance)) => sum + account % 1000 * balance }
  val held = frozen.iterator.map(ledger.books.balance).sum
  println(s"accounts: ${balances.size} frozen: ${frozen.size} refused: ${ledger.refused}")
  println(s"checksum: ${mix(weighted, held)}")

// heavy: a benchmark, at a small size
// args: 2000
// out: accounts: 356 frozen: 84 refused: 398
// out: checksum: 49767476803
