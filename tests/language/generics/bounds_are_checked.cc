class Animal
class Cat extends Animal
class Cage[T <: Animal](val pet: T)

def adopt[T <: Animal](pet: T): T = pet
def atLeast[T >: Animal](value: T): T = value

def inferred = adopt("rock") // error E0301
def written = atLeast[Cat](Cat()) // error E0307
def inType(cage: Cage[Int]): Unit = () // error E0307
def arity(cage: Cage[Cat, Cat]): Unit = () // error E0307
