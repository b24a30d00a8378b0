// Classes that Scala programs name in their headers and givens.

/** A given of this type converts a `From` where a `To`, or a member of one, is needed. */
abstract class Conversion[-From, +To] extends (From -> To):
  def apply(value: From): To
  extension (value: From) def convert: To = apply(value)

/** Any two values can be compared, so an instance is always at hand and proves nothing. */
sealed trait CanEqual[-Left, -Right]

object CanEqual:
  private object Always extends CanEqual[Any, Any]

  def derived: CanEqual[Any, Any] = Always
  given canEqualAny[Left, Right]: CanEqual[Left, Right] = Always

/** Is always given. A `using` clause for it tells two overloads apart on the JVM. */
final class DummyImplicit private ()

object DummyImplicit:
  given dummyImplicit: DummyImplicit = new DummyImplicit

/** Extending it has no effect. */
type Cloneable = AnyRef

/** `java.lang.Enum`. An `enum` that extends it is ordered as its cases are written. */
trait Enum[E <: Enum[E]] extends Comparable[E]:
  def ordinal: Int
  /** It is `toString`, also where that is overridden. */
  def name: String = toString
  def compareTo(that: E): Int = ordinal - that.ordinal
