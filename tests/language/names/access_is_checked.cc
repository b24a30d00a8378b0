class Safe(code: Int, private val owner: String):
  private def combination = code
  protected def hinge = "left"
  def sameOwner(that: Safe) = owner == that.owner

class WallSafe extends Safe(1, "me"):
  def side = hinge
  def peek = combination // error E0201

class Sealed private ()

def parameter(s: Safe) = s.code // error E0205
def privateField(s: Safe) = s.owner // error E0205
def protectedMethod(s: WallSafe) = s.hinge // error E0205
def privateConstructor = new Sealed() // error E0205
