// `java.util.Scanner` and `java.util.StringTokenizer`.

/** Reads the words of a text, which white space separates. Asking for what is not there panics, and consumes nothing. */
final class Scanner private (source: io.Source^) extends AutoCloseable:
  private var text: String = ""
  private var index: Int = 0

  def this(stream: io.InputStream^) = this(stream.source)
  def this(text: String) = this(io.Source.fromString(text))
  def this(file: io.File)(using FileSystem, CanThrow[io.FileNotFoundException], CanThrow[IOError]) =
    this(io.Source.fromFile(file))

  def hasNext(): Boolean = upcoming().nonEmpty
  def hasNextInt(): Boolean = upcoming().toIntOption.isDefined
  def hasNextLong(): Boolean = upcoming().toLongOption.isDefined
  def hasNextDouble(): Boolean = upcoming().toDoubleOption.isDefined
  def hasNextLine(): Boolean = index < text.length || readMore()

  def next(): String = take[String](word => Some(word))
  def nextInt(): Int = take[Int](word => word.toIntOption)
  def nextLong(): Long = take[Long](word => word.toLongOption)
  def nextShort(): Short = take[Short](word => word.toShortOption)
  def nextDouble(): Double = take[Double](word => word.toDoubleOption)
  def nextFloat(): Float = take[Float](word => word.toFloatOption)
  def nextBoolean(): Boolean = take[Boolean](word => word.toBooleanOption)
  def nextBigInteger(): BigInt = take[BigInt](word => Try[BigInt](BigInt(word)).toOption)
  def nextBigDecimal(): BigDecimal = take[BigDecimal](word => Try[BigDecimal](BigDecimal(word)).toOption)

  /** The rest of the current line, which is empty after its last word. */
  def nextLine(): String =
    if !hasNextLine() then noSuchElement("No line found")
    val end = io.endOfLine(text, index)
    val line = text.substring(index, end)
    index = io.startOfNextLine(text, end)
    line

  def close(): Unit = source.close()

  private def readMore(): Boolean = source.hasNext && {
    text = text.substring(index) + source.restOfPiece()
    index = 0
    true
  }

  /** How much white space comes before the next word, or the end. */
  private def gap(): Int =
    var size = 0
    while (index + size < text.length || readMore()) && text.charAt(index + size).isWhitespace do size += 1
    size

  /** Empty at the end. A word lies within one piece of the source, since each ends with a line. */
  private def upcoming(): String =
    val size = gap()
    var end = index + size
    while end < text.length && !text.charAt(end).isWhitespace do end += 1
    text.substring(index + size, end)

  private def take[T](parse: String -> Option[T]): T =
    val word = upcoming()
    if word.isEmpty then noSuchElement("the input has ended")
    val value = parse(word).getOrElse[T](throw new InputMismatchException("For input string: \"" + word + "\""))
    index += gap() + word.length
    value

/** The parts of a text between any of the `delimiters`. None is empty. */
final class StringTokenizer(text: String, delimiters: String = " \t\n\r\f"):
  private var index: Int = 0

  def hasMoreTokens(): Boolean =
    while index < text.length && delimiters.contains(text.charAt(index)) do index += 1
    index < text.length

  def nextToken(): String =
    if !hasMoreTokens() then noSuchElement("no token is left")
    val start = index
    while index < text.length && !delimiters.contains(text.charAt(index)) do index += 1
    text.substring(start, index)

  /** How many are left. */
  def countTokens(): Int =
    val rest = new StringTokenizer(text.substring(index), delimiters)
    Iterator.continually[Boolean](rest.hasMoreTokens() && rest.nextToken().nonEmpty).indexOf(false)
