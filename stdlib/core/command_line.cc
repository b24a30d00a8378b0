// What the compiler calls to start an entry point that takes arguments or declares `throws`.

private[scala] object CommandLine:
  // A parameter of an `@main` def can have the type `T` if there is an `asT` here.
  def asString: String -> Option[String] = word => Some(word)
  def asBoolean: String -> Option[Boolean] = word => word.toBooleanOption
  def asByte: String -> Option[Byte] = word => word.toByteOption
  def asShort: String -> Option[Short] = word => word.toShortOption
  def asInt: String -> Option[Int] = word => word.toIntOption
  def asLong: String -> Option[Long] = word => word.toLongOption
  def asFloat: String -> Option[Float] = word => word.toFloatOption
  def asDouble: String -> Option[Double] = word => word.toDoubleOption

  def args(env: Env): Array[String] = Array.tabulate[String](env.argCount)(index => env.arg(index))

  /** `label` is the parameter as it is declared. */
  def required[T](env: Env, index: Int, label: String, read: String -> Option[T]): T =
    if index >= env.argCount then refuse("there is no argument for `" + label + "`")
    read(env.arg(index)).getOrElse[T](refuse("`" + env.arg(index) + "` is no value for `" + label + "`"))

  def optional[T](env: Env, index: Int, label: String, read: String -> Option[T], default: => T): T =
    if index < env.argCount then required[T](env, index, label, read) else default

  def remaining[T](env: Env, index: Int, label: String, read: String -> Option[T]): List[T] =
    List.tabulate[T](env.argCount - index)(offset => required[T](env, index + offset, label, read))

  private def refuse(problem: String): Nothing = exitUncaught("Illegal command line: " + problem)

private[scala] def uncaught(exception: Exception): Nothing = exitUncaught("uncaught " + exception)
