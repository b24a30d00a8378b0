// `scala.io.StdIn`.
package io

/** Standard input under Scala's names. At the end of the input, `readLine` gives `""` and the others panic. */
object StdIn:
  def readLine()(using console: Console): String = console.readLine().getOrElse[String]("")

  /** Prints a prompt first, as `printf` does. */
  def readLine(prompt: String, values: Any*)(using console: Console): String =
    console.printf(prompt, values*)
    readLine()

  def readInt()(using Console): Int = nextLine().toInt
  def readLong()(using Console): Long = nextLine().toLong
  def readByte()(using Console): Byte = nextLine().toByte
  def readShort()(using Console): Short = nextLine().toShort
  def readFloat()(using Console): Float = nextLine().toFloat
  def readDouble()(using Console): Double = nextLine().toDouble

  /** The first character of the next line. */
  def readChar()(using Console): Char = nextLine().charAt(0)

  /** Whether the next line is `true`, `t`, `yes` or `y`, in either case. */
  def readBoolean()(using Console): Boolean = nextLine().toLowerCase match
    case "true" | "t" | "yes" | "y" => true
    case _ => false

  private def nextLine()(using console: Console): String =
    console.readLine().getOrElse[String](noSuchElement("standard input has ended"))
