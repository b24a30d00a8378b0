class Safe(code: Int, private val owner: String):
  private def combination = code
  protected def hinge = "left"
  def sameOwner(that: Safe) = owner == that.owner

class WallSafe extends Safe(1, "me"):
  def side = hinge
  def peek = combination // error

class Sealed private ()

def parameter(s: Safe) = s.code // error
def privateField(s: Safe) = s.owner // error
def protectedMethod(s: WallSafe) = s.hinge // error
def privateConstructor = new Sealed() // error
