class Account(secret: Int):
  private val pin = 1
  protected def audit = secret
  def same(other: Account) = other.pin == pin
object Account:
  def peek(account: Account) = account.pin

def readsParameter(account: Account) = account.secret // error E0205
def readsPrivate(account: Account) = account.pin // error E0205
def readsProtected(account: Account) = account.audit // error E0205

def forwardOverValue =
  val early = later() // error E0206
  def later() = 1
  early
def mutualDefs =
  def even(n: Int): Boolean = n == 0 || odd(n - 1)
  def odd(n: Int): Boolean = n != 0 && even(n - 1)
  even(2)

def twice(a: Int, a: Int) = 0 // error E0204
def same(n: Int) = 1
def same(m: Int) = 2 // error E0204
def outside = this // error E0208
def reassigned = { val n = 1; n = 2 } // error E0309
def immutable(xs: List[Int]) = xs(0) = 1 // error E0309
type Endless = List[Endless] // error E0207
def captures(f: () => Int): Unit = { var g = 1; val h: () ->{g} Int = ??? } // error E0209
val selfish: selfish.Part = ??? // error E0207
