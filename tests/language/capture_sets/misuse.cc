class Shelf[C^]
class Crate[T]

def typeForASet(shelf: Shelf[Int]): Unit = () // error E0307
def setForAType(c: Console, crate: Crate[{c}]): Unit = () // error E0307
def setAsAType[C^](value: C): Unit = () // error E0307
def typeInASet[T](job: () ->{T} Unit): Unit = () // error E0209
def atACall(): Unit = typeInASet[{}](() => ()) // error E0307
def root(): Unit = { Shelf[{cap}](); () } // error E0413
def circular[C^ <: {C}](): Unit = () // error E0412
def laterBound[C^ <: {D}, D^](): Unit = () // error E0412
def circularInAType(f: [C^ <: {C}] -> Int -> Int): Unit = () // error E0412
