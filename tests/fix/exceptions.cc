object Errors:
  class Overdrawn(val lacking: Int) extends Exception(s"lacking $lacking")
  class Frozen extends Exception("frozen")

trait Account:
  def withdraw(amount: Int): Int throws Errors.Overdrawn | Errors.Frozen

class Current(var balance: Int) extends Account:
  override def withdraw(amount: Int): Int throws Errors.Overdrawn | Errors.Frozen =
    if amount > balance then throw new Errors.Overdrawn(amount - balance)
    balance -= amount
    balance

class Locked extends Account:
  import Errors.*
  def withdraw(amount: Int): Int throws Errors.Overdrawn | Errors.Frozen = if amount > 0 then throw Frozen() else 0

def drain(account: Account, amounts: List[Int]): Int throws Errors.Overdrawn | Errors.Frozen = amounts.map(account.withdraw).last

def attempt(account: Account)(using Console): Unit throws Errors.Frozen =
  try println(drain(account, List(5, 10)))
  catch case e: Errors.Overdrawn => println(e.getMessage)

@main def bank()(using Console): Unit throws Errors.Frozen =
  attempt(Current(20)) // out: 5
  attempt(Current(12)) // out: lacking 3
  try attempt(Locked()) catch case e: Errors.Frozen => println("no") // out: no
