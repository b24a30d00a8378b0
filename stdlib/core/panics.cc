// The library's own panics. Each stands for the exception that Scala's library throws in the same place.

/** `cause` is what an uncaught panic prints. `exception` is a name in `exceptionNamed`, which gets the `message`. */
@primitive("PanicAs") private[scala] def panicAs(exception: String, cause: String, message: String): Nothing

/** Panics with any exception, even a checked one. */
@primitive("PanicWith") private[scala] def panicWith(exception: AnyRef, cause: String): Nothing

private[scala] def panicAs(exception: String, cause: String): Nothing = panicAs(exception, cause, cause)

private[scala] def assertionFailed(cause: String): Nothing = panicAs("AssertionError", cause)
private[scala] def noSuchElement(cause: String): Nothing = panicAs("NoSuchElementException", cause)
private[scala] def indexOutOfBounds(cause: String): Nothing = panicAs("IndexOutOfBoundsException", cause)
private[scala] def illegalArgument(cause: String): Nothing = panicAs("IllegalArgumentException", cause)
private[scala] def illegalState(cause: String): Nothing = panicAs("IllegalStateException", cause)
private[scala] def unsupportedOperation(cause: String): Nothing = panicAs("UnsupportedOperationException", cause)
private[scala] def arithmeticError(cause: String): Nothing = panicAs("ArithmeticException", cause)
private[scala] def numberFormat(cause: String, message: String): Nothing =
  panicAs("NumberFormatException", cause, message)

/** In a `catch`, `case NonFatal(e)` is `case e: Exception`, and takes panics too. */
object NonFatal:
  def apply(exception: Exception): Boolean = true
  def unapply(exception: Exception): Some[Exception] = new Some[Exception](exception)

@primitive("PanicException") private[scala] def panicException(): AnyRef

/** The exception of the panic that is being caught. That of a built-in panic is made only now, so that a program that
  * catches none needs none of these classes. */
private[scala] def caughtException(): Exception = panicException() match
  case exception: Exception => exception
  case other =>
    val described = other.toString
    val colon = described.indexOf(": ")
    exceptionNamed(described.substring(0, colon), described.substring(colon + 2))

private[scala] def exceptionNamed(name: String, message: String): Exception = name match
  case "ArithmeticException" => new ArithmeticException(if message == "division by zero" then "/ by zero" else message)
  case "ArrayIndexOutOfBoundsException" => new ArrayIndexOutOfBoundsException(indexMessage(message))
  case "AssertionError" => new AssertionError(message)
  case "ClassCastException" => new ClassCastException(message)
  case "IllegalArgumentException" => new IllegalArgumentException(message)
  case "IllegalStateException" => new IllegalStateException(message)
  case "IndexOutOfBoundsException" => new IndexOutOfBoundsException(message)
  case "MatchError" => new MatchError(message)
  case "NegativeArraySizeException" => new NegativeArraySizeException(message.substring(message.lastIndexOf(" ") + 1))
  case "NoSuchElementException" => new NoSuchElementException(message)
  case "NotImplementedError" => new NotImplementedError(message)
  case "NullPointerException" => new NullPointerException(message)
  case "NumberFormatException" => new NumberFormatException(message)
  case "StringIndexOutOfBoundsException" => new StringIndexOutOfBoundsException(indexMessage(message))
  case "UnsupportedOperationException" => new UnsupportedOperationException(message)
  case _ => new RuntimeException(message)

/** The JVM's words for `index 2 is out of bounds for length 2`. */
private[scala] def indexMessage(cause: String): String =
  val verb = cause.indexOf(" is ")
  if cause.startsWith("index ") then "I" + cause.substring(1, verb) + cause.substring(verb + 3) else cause

/** Ends the program for an exception that has reached its entry point. */
@primitive("ExitUncaught") private[scala] def exitUncaught(text: String): Nothing
