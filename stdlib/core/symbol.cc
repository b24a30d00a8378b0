// Names as values.

/** Two symbols of one name are equal, though they need not be the same object. */
final case class Symbol(name: String)
