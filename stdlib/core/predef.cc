// The small definitions that every program uses without a prefix.

/** A class that extends it is a capability class: its bare name means `C^`. */
@capability trait Capability

type SharedCapability = Capability

/** Something to close after use. */
trait AutoCloseable:
  this: AutoCloseable^ =>

  def close(): Unit

/** Stands for code that is still to be written, and panics. */
def ??? : Nothing = panicAs("NotImplementedError", "an implementation is missing")

def identity[A](x: A): A = x

def locally[A](x: A): A = x

/** Panics unless the condition holds. */
def assert(condition: Boolean): Unit = if !condition then assertionFailed("assertion failed")
def assert(condition: Boolean, message: => Any): Unit = if !condition then assertionFailed("assertion failed: " + message)

/** Panics unless the condition holds. It blames the caller. */
def require(condition: Boolean): Unit = if !condition then illegalArgument("requirement failed")
def require(condition: Boolean, message: => Any): Unit = if !condition then illegalArgument("requirement failed: " + message)

def assume(condition: Boolean): Unit = if !condition then assertionFailed("assumption failed")
def assume(condition: Boolean, message: => Any): Unit = if !condition then assertionFailed("assumption failed: " + message)

extension [A](first: A)
  /** The pair of the two. */
  def ->[B](second: B): (A, B) = (first, second)

/** The pattern `key -> value`. */
object `->`:
  def unapply[A, B](pair: (A, B)): (A, B) = pair

extension [A](result: A)
  /** Gives the value, but panics unless it passes the test. */
  def ensuring(test: A => Boolean, message: => Any = "postcondition"): A =
    assert(test(result), message)
    result

/** `import scala.util.chaining.*` adds these methods to every value. */
object chaining:
  extension [A](value: A)
    def pipe[B](f: A => B): B = f(value)
    def tap[U](f: A => U): A =
      f(value)
      value

/** Evidence that `From` is a subtype of `To`. */
sealed abstract class <:<[-From, +To]:
  def apply(value: From): To

/** Evidence that two types are the same. */
sealed abstract class =:=[From, To] extends <:<[From, To]

object `<:<`:
  given refl[A]: <:<[A, A] = new Reflexive[A]

object `=:=`:
  given same[A]: =:=[A, A] = new Reflexive[A]

private[scala] final class Reflexive[A] extends =:=[A, A]:
  def apply(value: A): A = value

@primitive("Panic") private[scala] def panic(cause: String): Nothing

private[scala] def outOfBounds(index: Int, length: Int): Nothing =
  indexOutOfBounds("index " + index + " is out of bounds for length " + length)

private[scala] def clamp(n: Int, lowest: Int, highest: Int): Int =
  if n < lowest then lowest else if n > highest then highest else n
