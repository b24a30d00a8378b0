// Sums one column of a CSV file for each value of another. It reads files as spreadsheets save them: in UTF-8 or
// UTF-16, with any common delimiter, a title above the header, and numbers such as `1.234,50 €` or `(12.00)`.
// Where a file can be read in two ways, it asks rather than guesses.
//
//   capc run examples/csv_report.cc -- sales.csv region amount

val usage = """usage: csv_report [OPTION...] FILE GROUP_COLUMN NUMBER_COLUMN
  FILE                              `-` is standard input
  --decimal-point, --decimal-comma  how to read a number such as 1,234 if no other in its column tells
  --windows-1252                    the file is in that code page, not in Unicode"""

class Unreadable(message: String) extends Exception(message)

// Bytes to text.

def decode(bytes: Array[Byte], isWindows1252: Boolean): String throws Unreadable =
  def byte(index: Int): Int = if index < bytes.length then bytes(index) & 0xff else -1
  val text =
    if byte(0) == 0x50 && byte(1) == 0x4b && byte(2) == 3 then throw Unreadable("this is a workbook; save it as CSV")
    else if byte(1) == 0 || byte(0) == 0xff && byte(1) == 0xfe then utf16(bytes.length, i => byte(i) | byte(i + 1) << 8)
    else if byte(0) == 0 || byte(0) == 0xfe && byte(1) == 0xff then utf16(bytes.length, i => byte(i) << 8 | byte(i + 1))
    else if isWindows1252 then bytes.iterator.map(b => windows1252(b & 0xff)).mkString
    else String(bytes)
  def refuse(bad: Char, cause: String): Unit =
    if text.contains(bad) then throw Unreadable(s"line ${text.takeWhile(_ != bad).count(_ == '\n') + 1} $cause")
  refuse('\ufffd', "is neither UTF-8 nor UTF-16; save the file as UTF-8, or pass --windows-1252")
  refuse('\u0000', "holds a NUL character")
  text.stripPrefix("\ufeff")

def utf16(length: Int, unitAt: Int => Int): String =
  val text = StringBuilder()
  var at = 0
  while at < length do
    val (first, second) = (unitAt(at), unitAt(at + 2))
    val isPair = first >> 10 == 0x36 && second >> 10 == 0x37
    val code = if isPair then 0x10000 + ((first & 0x3ff) << 10) + (second & 0x3ff) else first
    text.append(if code < 0 || code >> 11 == 0x1b then '\ufffd' else code.toChar)
    at += (if isPair then 4 else 2)
  text.toString

def windows1252(code: Int): Char =
  if code < 0x80 || code > 0x9f then code.toChar
  else "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ".charAt(code - 0x80)

// Text to rows.

case class Row(line: Int, cells: Vector[String]):
  def apply(column: Int): String = if column < cells.length then cells(column) else ""
  def find(name: String): Int = cells.indexWhere(_.toLowerCase == name.toLowerCase)

def isSpace(c: Char): Boolean = c.isWhitespace || "\u00a0\u202f\u200b\ufeff\u001a".contains(c)
def tidy(cell: String): String = cell.map(c => if isSpace(c) then ' ' else c).trim

/** Leaves out empty rows. A quote that is never closed shows as a last row with no cells. */
def split(text: String, delimiter: Char): List[Row] =
  val rows = mutable.ArrayBuffer[Row]()
  val cell = StringBuilder()
  var cells = Vector.empty[String]
  var line = 1
  var firstLine = 1
  var quoted = false
  var justClosed = false
  for c <- text.replace("\r\n", "\n").replace("\r", "\n") + "\n" do
    if c == '\n' then line += 1
    val closes = quoted && c == '"'
    if closes then quoted = false
    else if quoted then cell.append(c)
    else if c == '"' && justClosed then
      cell.append(c)
      quoted = true
    else if c == '"' && tidy(cell.toString).isEmpty then quoted = true
    else if c == delimiter || c == '\n' then
      cells = cells :+ tidy(cell.toString)
      cell.clear()
      if c == '\n' then
        if cells.exists(_.nonEmpty) then rows += Row(firstLine, cells)
        cells = Vector.empty
        firstLine = line
    else cell.append(c)
    justClosed = closes
  if quoted then rows += Row(firstLine, Vector.empty)
  rows.toList

/** The header and the rows under it. The right delimiter is the one that shows both columns in one row. */
def table(text: String, columns: List[String]): (Row, List[Row]) throws Unreadable =
  val readings = ",;\t|".iterator.map(split(text, _).dropWhile(row => columns.exists(row.find(_) < 0)))
  readings.find(_.nonEmpty) match
    case Some(header :: rows) =>
      for name <- columns if header.cells.count(_.toLowerCase == name.toLowerCase) > 1 do
        throw Unreadable(s"line ${header.line} has two columns named `$name`")
      for row <- rows do
        if row.cells.isEmpty then throw Unreadable(s"line ${row.line} opens a quote that is never closed")
        if row.cells.drop(header.cells.length).exists(_.nonEmpty) then
          throw Unreadable(s"line ${row.line} has more cells than the header; quote the one that holds a delimiter")
      // Files that were joined repeat their header.
      (header, rows.filter(_.cells != header.cells))
    case _ => throw Unreadable("no row names the columns " + columns.mkString("`", "` and `", "`"))

// Cells to numbers.

/** The cell's value if `mark` is the decimal mark. */
def number(cell: String, mark: Char): Option[Double] =
  val bare = cell.replace("−", "-").filter(c => !"$€£¥ '’".contains(c)).stripPrefix("+")
  if bare.startsWith("(") && bare.endsWith(")") then unsigned(bare.drop(1).dropRight(1), mark).map(-_)
  else if bare.startsWith("-") then unsigned(bare.drop(1), mark).map(-_)
  else if bare.endsWith("-") then unsigned(bare.dropRight(1), mark).map(-_)
  else unsigned(bare, mark)

def unsigned(text: String, mark: Char): Option[Double] =
  val whole = text.takeWhile(c => c != mark && c.toUpper != 'E')
  val separator = if mark == '.' then "," else "."
  val groups = (whole + " ").split(separator).toList.map(_.trim)
  val isGrouped = groups.last.length == 3 && groups.forall(g => g.nonEmpty && g.length <= 3) && !whole.startsWith("0")
  val rest = text.drop(whole.length)
  if !whole.forall(c => c.isDigit || separator.contains(c)) || rest.contains(separator) then None
  else if groups.length > 1 && !isGrouped then None
  else (groups.mkString + rest.replace(",", ".")).toDoubleOption

/** Reads a whole column with one decimal mark, which is one of `marks`. */
def numbers(cells: List[(Int, String)], marks: List[Char]): List[Double] throws Unreadable =
  var fitting = marks
  for (line, cell) <- cells do
    fitting = fitting.filter(number(cell, _).isDefined)
    if fitting.isEmpty then
      val fault = if ".,".exists(number(cell, _).isDefined) then "has the other decimal mark" else "is not a number"
      throw Unreadable(s"line $line: `$cell` $fault")
  for (line, cell) <- cells yield
    val readings = fitting.map(number(cell, _).get).distinct
    if readings.length > 1 then
      throw Unreadable(s"line $line: `$cell` can be read in two ways; pass --decimal-point or --decimal-comma")
    readings.head

// The report.

def isAccent(c: Char): Boolean = '\u0300' <= c && c <= '\u036f'

/** The same for names that differ only in case, punctuation, letter width, or how an accent is encoded. */
def outline(name: String): List[Char] =
  name.toLowerCase.foldLeft(List.empty[Char]): (letters, c) =>
    if isAccent(c) then '*' :: letters.drop(1)
    else if '\u00c0' <= c && c <= '\u024f' then '*' :: letters
    else if '\uff01' <= c && c <= '\uff5e' then (c - 0xfee0).toChar :: letters
    else if c.isLetterOrDigit then c :: letters
    else letters

def report(text: String, group: String, amount: String, marks: List[Char])(using Console): Unit throws Unreadable =
  val (header, rows) = table(text, List(group, amount))
  val (groupAt, amountAt) = (header.find(group), header.find(amount))
  def isTotal(row: Row) = row.cells.find(_.nonEmpty).map(_.toLowerCase).exists(Set("total", "grand total", "sum"))
  val (skipped, counted) = rows.partition(row => row(amountAt).isEmpty || isTotal(row))
  for row <- skipped do
    eprintln(s"line ${row.line} is left out: it " + (if isTotal(row) then "is a total" else s"has no $amount"))

  val entries = counted.map(_(groupAt)).zip(numbers(counted.map(row => (row.line, row(amountAt))), marks))
  val groups = entries.groupBy(_._1).toList.sortBy(_._1) :+ ("total", entries)
  for alike <- entries.map(_._1).distinct.groupBy(outline).values if alike.length > 1 do
    eprintln(alike.mkString("`", "` and `", "` look alike, but are counted apart"))

  val width = (group :: groups.map(_._1)).map(_.count(!isAccent(_))).max
  def padded(name: String): String = name.padTo(width + name.count(isAccent), ' ')
  println(f"${padded(group)} ${"rows"}%6s $amount%14s")
  for (name, members) <- groups do
    println(f"${padded(name)} ${members.length}%6d ${members.map(_._2).sum}%14.2f")

def main(using console: Console, env: Env, fs: FileSystem): Int =
  val (options, operands) = env.args.partition(_.startsWith("--"))
  operands match
    case List(path, group, amount) if options.forall(Set("--decimal-point", "--decimal-comma", "--windows-1252")) =>
      val marks =
        if options.contains("--decimal-point") then List('.')
        else if options.contains("--decimal-comma") then List(',')
        else List('.', ',')
      try
        val bytes = if path == "-" then console.readAll().getBytes else fs.readBytes(path)
        report(decode(bytes, options.contains("--windows-1252")), group, amount, marks)
        0
      catch
        case e: Unreadable =>
          eprintln(s"$path: ${e.getMessage}")
          1
        case e: IOError =>
          eprintln(e.getMessage)
          2
    case _ =>
      eprintln(usage)
      2

// args: - region amount
// in: Sales, first quarter
// in: Item;Region;Amount
// in: "Desk; oak";North;1.250,50 €
// in: Lamp;South;(20,25)
// in: ;;
// in: "Shelf ""Tall""";North;1.000
// in: Total;;2.230,25
// out: region   rows         amount
// out: North       2        2250.50
// out: South       1         -20.25
// out: total       3        2230.25
// err: line 7 is left out: it is a total
