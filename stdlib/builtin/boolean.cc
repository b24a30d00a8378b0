// The types with one value and with two.

/** The type of `()`. */
@builtin final class Unit

/** `true` or `false`. */
@builtin final class Boolean:
  /** `false` comes first. */
  def compare(that: Boolean): Int = if this == that then 0 else if this then 1 else -1
  def compareTo(that: Boolean): Int = this.compare(that)
  def <(that: Boolean): Boolean = this.compare(that) < 0
  def <=(that: Boolean): Boolean = this.compare(that) <= 0
  def >(that: Boolean): Boolean = this.compare(that) > 0
  def >=(that: Boolean): Boolean = this.compare(that) >= 0

/** The names of `java.lang.Boolean`. */
object Boolean:
  /** Anything but `true`, in either case, gives `false`. */
  def parseBoolean(text: String): Boolean = text.equalsIgnoreCase("true")
  def compare(a: Boolean, b: Boolean): Int = a.compare(b)
