// The library's own panics. Each stands for the exception that Scala's library throws in the same place.

/** `cause` is what an uncaught panic prints. `exception` names a class of `exceptions.cc`, which gets the `message`. */
private[scala] def panicAs(exception: String, cause: String, message: String): Nothing = panic(cause)

private[scala] def panicAs(exception: String, cause: String): Nothing = panicAs(exception, cause, cause)

private[scala] def noSuchElement(cause: String): Nothing = panicAs("NoSuchElementException", cause)
private[scala] def indexOutOfBounds(cause: String): Nothing = panicAs("IndexOutOfBoundsException", cause)
private[scala] def illegalArgument(cause: String): Nothing = panicAs("IllegalArgumentException", cause)
private[scala] def illegalState(cause: String): Nothing = panicAs("IllegalStateException", cause)
private[scala] def unsupportedOperation(cause: String): Nothing = panicAs("UnsupportedOperationException", cause)
private[scala] def arithmeticError(cause: String): Nothing = panicAs("ArithmeticException", cause)
private[scala] def numberFormat(cause: String, message: String): Nothing =
  panicAs("NumberFormatException", cause, message)
