// The types with one value and with two.

/** The type of `()`. */
@builtin final class Unit

/** `true` or `false`. */
@builtin final class Boolean:
  /** `false` comes first. */
  def compare(that: Boolean): Int = if this == that then 0 else if this then 1 else -1
  def compareTo(that: Boolean): Int = this.compare(that)
