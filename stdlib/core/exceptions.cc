// Checked exceptions. The library itself throws none of them: where Scala's would, it panics.

/** The permission to throw an `E`. Only a `try` issues one. */
@builtin @capability final class CanThrow[-E]

type `throws`[T, E] = CanThrow[E] ?=> T

type Throwable = Exception

/** The root of all that can be thrown. Exception classes are pure. `cause`, if given, is another exception. */
class Exception(message: String = "", cause: AnyRef = ""):
  /** Empty if none was given. */
  def getMessage: String = message
  def getLocalizedMessage: String = getMessage
  /** Panics if none was given. */
  def getCause: Exception = cause match
    case exception: Exception => exception
    case _ => panic("the exception has no cause")
  override def toString: String =
    val name = qualifiedExceptionName(this)
    if getMessage.isEmpty then name else name + ": " + getMessage

class Error(message: String = "", cause: AnyRef = "") extends Exception(message, cause)
class RuntimeException(message: String = "", cause: AnyRef = "") extends Exception(message, cause)
class InterruptedException(message: String = "") extends Exception(message)
class AssertionError(message: String = "") extends Error(message)
class ArithmeticException(message: String = "") extends RuntimeException(message)
class IllegalArgumentException(message: String = "", cause: AnyRef = "") extends RuntimeException(message, cause)
class IllegalStateException(message: String = "", cause: AnyRef = "") extends RuntimeException(message, cause)
class IndexOutOfBoundsException(message: String = "") extends RuntimeException(message)
class ArrayIndexOutOfBoundsException(message: String = "") extends IndexOutOfBoundsException(message)
class NoSuchElementException(message: String = "") extends RuntimeException(message)
class NumberFormatException(message: String = "") extends IllegalArgumentException(message)
class UnsupportedOperationException(message: String = "") extends RuntimeException(message)

/** The name that Scala prints for the exception's class. */
private[scala] def qualifiedExceptionName(exception: Exception): String =
  val shown = defaultToString(exception)
  val name = if shown.contains('@') then shown.substring(0, shown.indexOf('@')) else shown
  name match
    case "NoSuchElementException" => "java.util." + name
    case "Exception" | "Error" | "RuntimeException" | "InterruptedException" | "AssertionError" |
        "ArithmeticException" | "IllegalArgumentException" | "IllegalStateException" |
        "IndexOutOfBoundsException" | "ArrayIndexOutOfBoundsException" | "NumberFormatException" |
        "UnsupportedOperationException" =>
      "java.lang." + name
    case _ => name

@primitive("DefaultToString") private[scala] def defaultToString(value: Any): String
