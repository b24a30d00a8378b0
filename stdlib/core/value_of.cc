// The value of a type that has only one.

/** Is given for a literal type, and for the type of an object that stands in no class. */
final class ValueOf[T](val value: T)

def valueOf[T](using only: ValueOf[T]): T = only.value
