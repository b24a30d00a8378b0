// Section 2.2: pure, impure and restricted functions, and how arrows and capture sets associate.
class Key

def arrows(c: {*} Key, d: {*} Key, pure: Int -> Int, some: {c, d} Int -> Int, impure: Int => Int): Unit =
  val a: {c} Int -> Int = pure
  val b: Int => Int = some
  val spelledOut: {*} Int -> Int = impure
  val back: Int => Int = spelledOut
  val fewer: {c} Int -> Int = some // error E0401
  val none: Int -> Int = impure // error E0401

def association(c: {*} Key, d: {*} Key, outside: {c} Key -> {d} Key -> Int, inside: ({c} Key) -> ({d} Key) -> Int): Unit =
  val right: {c} (Key -> {d} (Key -> Int)) = outside
  val onArguments: Int = inside(c)(d)
  val stillPure: Key -> Key -> Int = inside
  val notPure: Key -> Key -> Int = outside // error E0401
  val wrongKey = inside(d) // error E0401
