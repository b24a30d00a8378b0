// An instance of a capability class is tracked however it is made, although it retains nothing.
trait Rings:
  def ring(): Int
@capability class Bell extends Rings:
  def ring(): Int = 1
def quietly(job: () -> Int): Int = job()

object Tower:
  val bell: Bell = Bell()
object BigBell extends Bell
class Church:
  private val bell = Bell()
  lazy val spare: Bell = Bell()
  def call(): Int = bell.ring()
class Cathedral extends Church
def cast(): Bell = Bell()
def lendAsParent[T](body: Rings => T): T = body(Bell()) // error E0401

def inAnObject(): Int = quietly(() => Tower.bell.ring()) // error E0401
def asAnObject(): Int = quietly(() => BigBell.ring()) // error E0401
def inAField(): Int = { val church = Cathedral(); quietly(() => church.call()) } // error E0401
def asItsParent(): Rings = Bell() // error E0401
def fromAFactory(): Int = { val bell = cast(); quietly(() => bell.ring()) } // error E0401
def throughAContainer(): Int = { val bells = List(Bell()); quietly(() => bells.head.ring()) } // error E0401
def throughGenericCode(): Rings = identity(Bell()) // error E0401
def asAGiven(): Int = { given bell: Bell = Bell(); quietly(() => bell.ring()) } // error E0401
def asALocalObject(): Int = { object Own extends Bell; quietly(() => Own.ring()) } // error E0401

// A function may have capabilities of its own, and stay pure.
def ownBell(): Int = quietly(() => Bell().ring() + cast().ring() + Church().call())
def ownBells(): Int = quietly(() => List(Bell(), cast()).map(_.ring()).sum)
def ownGiven(): Int = quietly(() => { given bell: Bell = Bell(); object Own extends Bell; bell.ring() + Own.ring() })
def named(): () ->{Tower} Int = () => Tower.bell.ring()
def handedOn(): Int = peal().map(_.ring()).sum
def peal() = List(Bell(), Bell())
def declaredPure(): Bell^{} = Bell()
