// Formatting one number.

extension (value: Int | Long | Float | Double | BigInt | BigDecimal)
  /** `format.format(value)`. */
  def formatted(format: String): String = format.format(value)
