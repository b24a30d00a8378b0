// What hand-written `equals` and `hashCode` methods use.

/** For a class whose subclasses may refuse to equal it. Case classes do not extend it. */
trait Equals:
  def canEqual(that: Any): Boolean

/** `java.util.Objects`. */
object Objects:
  def equals(a: Any, b: Any): Boolean = a == b
  def hashCode(value: Any): Int = value.hashCode
  def hash(values: Any*): Int = values.foldLeft[Int](1)((hash, value) => 31 * hash + value.hashCode)
  /** Nothing is `null`, so it gives its argument. */
  def requireNonNull[A](value: A, message: String = ""): A = value

/** An equivalence. */
trait Equiv[T]:
  this: Equiv[T]^ =>

  def equiv(x: T, y: T): Boolean

object Equiv:
  def apply[T](using equiv: Equiv[T]^): Equiv[T]^{equiv} = equiv
  def fromFunction[T](test: (T, T) => Boolean): Equiv[T]^{test} = (x: T, y: T) => test(x, y)
  def by[T, S](f: T => S)(using equiv: Equiv[S]^): Equiv[T]^{f, equiv} = (x: T, y: T) => equiv.equiv(f(x), f(y))
  given universal[T]: Equiv[T] = (x: T, y: T) => x == y
