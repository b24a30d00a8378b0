/** The last ancestor of each trait that calls one of these methods through `super`. */
private[scala] trait UniversalDefaults:
  this: UniversalDefaults^ =>
  override def toString: String = super.toString
  override def hashCode: Int = super.hashCode
  override def equals(other: Any): Boolean = super.equals(other)
