// Exceptions. A `RuntimeException` or an `Error` is unchecked: without a `CanThrow`, throwing one is a panic.

/** The permission to throw an `E`. Only a `try` issues one. */
@builtin @capability final class CanThrow[-E]

type `throws`[T, E] = CanThrow[E] ?=> T

type Throwable = Exception

/** The root of all that can be thrown. Exception classes are pure. `cause`, if given, is another exception. */
class Exception(message: String = "", cause: AnyRef = ""):
  def this(cause: Exception) = this(cause.toString, cause)
  def this(message: String, cause: AnyRef, enableSuppression: Boolean, writableStackTrace: Boolean) =
    this(message, cause)
  /** Empty if none was given. */
  def getMessage: String = message
  def getLocalizedMessage: String = getMessage
  /** Panics if none was given. */
  def getCause: Exception = cause match
    case exception: Exception => exception
    case _ => panic("the exception has no cause")
  override def toString: String =
    val shown = defaultToString(this)
    val simple = if shown.contains('@') then shown.substring(0, shown.indexOf('@')) else shown
    val name = if qualifiedName.endsWith("." + simple) then qualifiedName else simple
    if getMessage.isEmpty then name else name + ": " + getMessage
  /** The JVM's name for the nearest class of the library. */
  private[scala] def qualifiedName: String = "java.lang.Exception"

extension (exception: Exception)
  /** Prints the exception on standard error. No exception has a stack trace. */
  def printStackTrace()(using console: Console): Unit = console.eprintln(exception)

class Error(message: String = "", cause: AnyRef = "") extends Exception(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  def this(message: String, cause: AnyRef, enableSuppression: Boolean, writableStackTrace: Boolean) =
    this(message, cause)
  private[scala] override def qualifiedName: String = "java.lang.Error"
class RuntimeException(message: String = "", cause: AnyRef = "") extends Exception(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  def this(message: String, cause: AnyRef, enableSuppression: Boolean, writableStackTrace: Boolean) =
    this(message, cause)
  private[scala] override def qualifiedName: String = "java.lang.RuntimeException"
class InterruptedException(message: String = "") extends Exception(message):
  private[scala] override def qualifiedName: String = "java.lang.InterruptedException"
class CloneNotSupportedException(message: String = "") extends Exception(message):
  private[scala] override def qualifiedName: String = "java.lang.CloneNotSupportedException"
class TimeoutException(message: String = "") extends Exception(message):
  private[scala] override def qualifiedName: String = "java.util.concurrent.TimeoutException"
class AssertionError(message: Any = "", cause: AnyRef = "") extends Error(message.toString, cause):
  private[scala] override def qualifiedName: String = "java.lang.AssertionError"
class NotImplementedError(message: String = "an implementation is missing") extends Error(message):
  private[scala] override def qualifiedName: String = "scala.NotImplementedError"
class VirtualMachineError(message: String = "", cause: AnyRef = "") extends Error(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  private[scala] override def qualifiedName: String = "java.lang.VirtualMachineError"
class StackOverflowError(message: String = "") extends VirtualMachineError(message):
  private[scala] override def qualifiedName: String = "java.lang.StackOverflowError"
class OutOfMemoryError(message: String = "") extends VirtualMachineError(message):
  private[scala] override def qualifiedName: String = "java.lang.OutOfMemoryError"
class ArithmeticException(message: String = "") extends RuntimeException(message):
  private[scala] override def qualifiedName: String = "java.lang.ArithmeticException"
class ClassCastException(message: String = "") extends RuntimeException(message):
  private[scala] override def qualifiedName: String = "java.lang.ClassCastException"
class ConcurrentModificationException(message: String = "", cause: AnyRef = "")
    extends RuntimeException(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  private[scala] override def qualifiedName: String = "java.util.ConcurrentModificationException"
class EmptyStackException(message: String = "") extends RuntimeException(message):
  private[scala] override def qualifiedName: String = "java.util.EmptyStackException"
class IllegalArgumentException(message: String = "", cause: AnyRef = "") extends RuntimeException(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  private[scala] override def qualifiedName: String = "java.lang.IllegalArgumentException"
class NumberFormatException(message: String = "") extends IllegalArgumentException(message):
  private[scala] override def qualifiedName: String = "java.lang.NumberFormatException"
class IllegalStateException(message: String = "", cause: AnyRef = "") extends RuntimeException(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  private[scala] override def qualifiedName: String = "java.lang.IllegalStateException"
class IndexOutOfBoundsException(message: String = "") extends RuntimeException(message):
  private[scala] override def qualifiedName: String = "java.lang.IndexOutOfBoundsException"
class ArrayIndexOutOfBoundsException(message: String = "") extends IndexOutOfBoundsException(message):
  private[scala] override def qualifiedName: String = "java.lang.ArrayIndexOutOfBoundsException"
class StringIndexOutOfBoundsException(message: String = "") extends IndexOutOfBoundsException(message):
  private[scala] override def qualifiedName: String = "java.lang.StringIndexOutOfBoundsException"
class MatchError(value: Any) extends RuntimeException(value.toString):
  private[scala] override def qualifiedName: String = "scala.MatchError"
class NegativeArraySizeException(message: String = "") extends RuntimeException(message):
  private[scala] override def qualifiedName: String = "java.lang.NegativeArraySizeException"
class NoSuchElementException(message: String = "", cause: AnyRef = "") extends RuntimeException(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  private[scala] override def qualifiedName: String = "java.util.NoSuchElementException"
class InputMismatchException(message: String = "") extends NoSuchElementException(message):
  private[scala] override def qualifiedName: String = "java.util.InputMismatchException"
class NullPointerException(message: String = "") extends RuntimeException(message):
  private[scala] override def qualifiedName: String = "java.lang.NullPointerException"
class SecurityException(message: String = "", cause: AnyRef = "") extends RuntimeException(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  private[scala] override def qualifiedName: String = "java.lang.SecurityException"
class UnsupportedOperationException(message: String = "", cause: AnyRef = "") extends RuntimeException(message, cause):
  def this(cause: Exception) = this(cause.toString, cause)
  private[scala] override def qualifiedName: String = "java.lang.UnsupportedOperationException"

@primitive("DefaultToString") private[scala] def defaultToString(value: Any): String
