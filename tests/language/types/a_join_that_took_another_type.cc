trait Walks { def legs: Int }
trait Pet { def owner: String = "Ada" }
class Cat extends Walks, Pet { def legs = 4 }
class Hen extends Walks, Pet { def legs = 2 }
class Dog extends Walks, Pet { def legs = 4 }
class Ant extends Walks { def legs = 6 }
def adopt(pet: Pet): String = pet.owner

def assignedLater(isNumber: Boolean): Unit =
  var value = if isNumber then 7 else "seven"
  while true do
    val exact: Int | String = value // error E0301
    value = 2.5

def added(): String =
  val yard = mutable.ArrayBuffer(Cat(), Hen())
  yard += Ant()
  yard.last.owner // error E0301

def addedElsewhere(): String =
  def infest(walkers: mutable.ArrayBuffer[Walks]): Unit = walkers += Ant()
  val yard = mutable.ArrayBuffer(Cat(), Hen())
  infest(yard)
  adopt(yard.last) // error E0301

def joinedAgain(isCat: Boolean): String =
  var animal = if isCat then Cat() else Hen()
  animal = Ant()
  val other = if isCat then animal else Dog()
  other.owner // error E0301

def inside(): Unit =
  var values = List(1, "two")
  values = List(2.5)
  val exact: List[Int | String] = values // error E0301

def onlyPets(): String =
  val yard = mutable.ArrayBuffer(Cat(), Hen())
  yard += Dog()
  yard.last.owner
