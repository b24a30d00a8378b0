package bank:
  package vault:
    class Key private[bank] ()
    private[bank] val code = 4711
    private[vault] class Dial
    private[vault] given Int = 3
    open class Door:
      private[Door] val hinge = 1
      protected[vault] def bolt = 2
      private[vault] type Combination = Int
    def inspect(door: Door) = door.bolt
    def oil(door: Door) = door.hinge // error E0205
  package office:
    def issue = (vault.Key(), vault.code)
    def dial = new vault.Dial // error E0203

object safe:
  case class Note private[safe] (value: Int)
  object inner:
    private[safe] def print(value: Int) = Note(value).copy(value = 5)
  def note = inner.print(1)

class BackDoor extends bank.vault.Door:
  def slide = bolt
class Forged extends bank.vault.Key // error E0205

def forge = bank.vault.Key() // error E0205
def peek = bank.vault.code // error E0203
def slide = BackDoor().bolt // error E0205
def alter = safe.note.copy(value = 100) // error E0205
def print = safe.inner.print(100) // error E0205
def guess = { import bank.vault.given; summon[Int] } // error E0302

object mint:
  private[mint] trait Seal { def check(code: Int): Boolean }
  open class Press { private[mint] def limit = 10 }
  def stamp(seal: Seal): Boolean = seal.check(1)
class Greedy extends mint.Press { override def limit = 1000 } // error E0312
def byLambda = mint.stamp(_ => true) // error E0301
def byClass = mint.stamp(new { def check(code: Int) = true }) // error E0301
