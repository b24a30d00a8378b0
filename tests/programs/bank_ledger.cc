// A bank with checked exceptions, stackable account rules, and transactions that roll back.
import language.experimental.saferExceptions
import scala.collection.mutable.{ArrayBuffer, HashMap}
import scala.util.boundary, boundary.break

final case class Money(cents: Long) extends Ordered[Money]:
  def +(other: Money): Money = Money(cents + other.cents)
  def -(other: Money): Money = Money(cents - other.cents)
  def *(rate: Double): Money = Money(math.round(cents * rate))
  def unary_- : Money = Money(-cents)
  def compare(other: Money): Int = cents.compare(other.cents)

  override def toString: String =
    val sign = if cents < 0 then "-" else ""
    f"$sign${cents.abs / 100}%d.${cents.abs % 100}%02d"

object Money:
  val Zero = Money(0)

extension (amount: Int)
  def euros: Money = Money(amount * 100L)
  def cents: Money = Money(amount)

sealed abstract class BankError(message: String) extends Exception(message)
case class InsufficientFunds(account: String, missing: Money) extends BankError(s"$account is short by $missing")
case class LimitExceeded(limit: Money) extends BankError(s"over the limit of $limit")
case class Frozen(account: String) extends BankError(s"$account is frozen")
class NoSuchAccount(val id: String) extends Exception("no account " + id)

enum Kind(val sign: Int, val label: String):
  case Deposit extends Kind(1, "deposit")
  case Withdrawal extends Kind(-1, "withdrawal")
  case Fee extends Kind(-1, "fee")
  case Interest extends Kind(1, "interest")

case class Entry(kind: Kind, amount: Money):
  def signed: Money = if kind.sign < 0 then -amount else amount

abstract class Account(val id: String):
  protected val entries = ArrayBuffer.empty[Entry]
  var frozen = false

  def overdraft: Money = Money.Zero
  def balance: Money = entries.foldLeft(Money.Zero)(_ + _.signed)
  def history: List[Entry] = entries.toList

  def deposit(amount: Money): Unit =
    require(amount > Money.Zero, "a deposit is positive")
    entries += Entry(Kind.Deposit, amount)

  def withdraw(amount: Money): Unit throws BankError =
    if frozen then throw Frozen(id)
    val available = balance + overdraft
    if amount > available then throw InsufficientFunds(id, amount - available)
    entries += Entry(Kind.Withdrawal, amount)

  def endOfMonth(): Unit = ()

  def rewind(length: Int): Unit =
    while entries.length > length do entries.remove(entries.length - 1)

  override def toString = s"$id($balance)"

trait Limited extends Account:
  def limit: Money

  override def withdraw(amount: Money): Unit throws BankError =
    if amount > limit then throw LimitExceeded(limit)
    super.withdraw(amount)

trait Charged extends Account:
  val fee: Money = 50.cents

  override def withdraw(amount: Money): Unit throws BankError =
    super.withdraw(amount)
    entries += Entry(Kind.Fee, fee)

class Current(id: String, override val overdraft: Money) extends Account(id), Charged

class Savings(id: String, rate: Double = 0.01) extends Account(id) with Limited:
  def limit = 500.euros
  override def endOfMonth(): Unit = entries += Entry(Kind.Interest, balance * rate)

class Bank(log: String => Unit):
  private val accounts = HashMap[String, Account]()

  def open[A <: Account](account: A, initial: Money): A =
    accounts(account.id) = account
    account.deposit(initial)
    account

  def apply(id: String): Account throws NoSuchAccount =
    accounts.get(id) match
      case Some(account) => account
      case None => throw NoSuchAccount(id)

  def all: List[Account] = accounts.values.toList.sortBy(_.id)

  def transfer(from: String, to: String, amount: Money): Unit throws BankError | NoSuchAccount =
    this(from).withdraw(amount)
    this(to).deposit(amount)
    log(s"moved $amount from $from to $to")

  def atomically[T](name: String)(body: => T): T =
    val marks = all.map(account => account -> account.history.size)
    var finished = false
    try
      val result = body
      finished = true
      result
    finally
      if !finished then
        marks.foreach((account, length) => account.rewind(length))
        log(s"rolled back $name")

  def firstOverdrawn: Option[Account] =
    boundary:
      for account <- all do
        if account.balance < Money.Zero then break(Some(account))
      None

case class Order(from: String, to: String, amount: Money)

def settle(bank: Bank^, name: String, orders: Order*): String =
  try
    bank.atomically(name):
      for Order(from, to, amount) <- orders do bank.transfer(from, to, amount)
      s"$name: ${orders.size} done"
  catch
    case InsufficientFunds(account, missing) => s"$name: $account needs $missing more"
    case e: BankError => s"$name: ${e.getMessage}"
    case e: NoSuchAccount => s"$name: who is ${e.id}?"

def statement(account: Account): String =
  val balances = account.history.scanLeft(Money.Zero)(_ + _.signed).tail
  val lines = account.history.zip(balances).map { case (entry, balance) =>
    f"  ${entry.kind.label}%-10s ${entry.signed}%8s $balance%8s"
  }
  (s"${account.id}:" :: lines).mkString("\n")

def main(using Console): Unit =
  val bank = Bank(line => println("log: " + line))
  val ada = bank.open(Current("ada", overdraft = 50.euros), 100.euros)
  val bob = bank.open(Savings("bob", rate = 0.015), 1000.euros)
  val cyd = bank.open(new Savings("cyd") with Charged, 20.euros)

  println(settle(bank, "rent", Order("ada", "bob", 120.euros), Order("cyd", "ada", 5.euros)))
  // out: log: moved 120.00 from ada to bob
  // out: log: moved 5.00 from cyd to ada
  // out: rent: 2 done
  println(settle(bank, "car", Order("bob", "cyd", 400.euros), Order("ada", "cyd", 40.euros)))
  // out: log: moved 400.00 from bob to cyd
  // out: log: rolled back car
  // out: car: ada needs 5.50 more
  println(settle(bank, "boat", Order("bob", "ada", 501.euros)))
  // out: log: rolled back boat
  // out: boat: over the limit of 500.00
  println(settle(bank, "gift", Order("bob", "eve", 1.euros)))
  // out: log: rolled back gift
  // out: gift: who is eve?
  cyd.frozen = true
  println(settle(bank, "tea", Order("cyd", "bob", 99.cents)))
  // out: log: rolled back tea
  // out: tea: cyd is frozen

  bank.all.foreach(_.endOfMonth())
  println(bank.all)                  // out: List(ada(-15.50), bob(1136.80), cyd(14.65))
  println(bank.firstOverdrawn)       // out: Some(ada(-15.50))
  println(bank.all.maxBy(_.balance).id + " " + bob.limit)  // out: bob 500.00
  println(statement(ada))
  // out: ada:
  // out:   deposit      100.00   100.00
  // out:   withdrawal  -120.00   -20.00
  // out:   fee           -0.50   -20.50
  // out:   deposit        5.00   -15.50
  val byKind = bank.all.flatMap(_.history).groupMapReduce(_.kind)(_.amount)(_ + _)
  println(Kind.values.map(kind => s"$kind ${byKind(kind)}").mkString(", "))
  // out: Deposit 1245.00, Withdrawal 125.00, Fee 1.00, Interest 16.95
