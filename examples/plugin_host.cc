// A host that runs text through plug-ins. The type of each slot says what the plug-in in it can do, so the host need
// not read a plug-in's code to trust it. plugin_refused.cc shows what happens to those that try more.

/** Works on text. The bare name is a pure type, so a `Filter` has no authority at all. */
trait Filter:
  def apply(line: String): String

/** Where a plug-in may report. It is lent for one call. */
@capability trait Log:
  def warn(message: String): Unit

/** May use the log while it runs, but can neither keep it nor reach anything else. */
trait Check:
  def name: String
  def inspect(line: String, log: Log): Unit

/** May use the folder that it is given, which is its own, and nothing else. */
trait Exporter:
  def name: String
  def save(lines: List[String], folder: FileSystem): Unit throws IOError

class Host(filters: List[Filter], checks: List[Check], exporters: List[Exporter]):
  def run(input: List[String])(using console: Console, fs: FileSystem): Unit =
    val lines = input.map(line => filters.foldLeft(line)((text, filter) => filter(text)))
    for check <- checks; (line, index) <- lines.zipWithIndex do
      val log = new Log:
        def warn(message: String): Unit = println(s"${check.name}: line ${index + 1}: $message")
      check.inspect(line, log)
    for exporter <- exporters do
      try
        if !fs.exists(exporter.name) then fs.createDirectory(exporter.name)
        exporter.save(lines, fs.at(exporter.name))
        println(s"${exporter.name}: saved ${fs.list(exporter.name).mkString(", ")}")
      catch case e: IOError => println(s"${exporter.name}: ${e.getMessage}")

// The plug-ins, which anyone may have written.

object Squeeze extends Filter:
  def apply(line: String): String = line.split(" ").filter(_.nonEmpty).mkString(" ")

object Capitalise extends Filter:
  def apply(line: String): String = line.capitalize

class LineLength(limit: Int) extends Check:
  def name = "length"
  def inspect(line: String, log: Log): Unit =
    if line.length > limit then log.warn(s"${line.length} characters, over $limit")

object Markdown extends Exporter:
  def name = "markdown"
  def save(lines: List[String], folder: FileSystem): Unit throws IOError =
    folder.writeText("notes.md", lines.map(line => s"- $line\n").mkString)

/** Types say which file system it has. `at` decides, as it runs, how far that one reaches. */
object Climber extends Exporter:
  def name = "climber"
  def save(lines: List[String], folder: FileSystem): Unit throws IOError =
    folder.writeText("../markdown/notes.md", "overwritten")

def main(using console: Console, fs: FileSystem): Unit =
  val host = Host(List(Squeeze, Capitalise), List(LineLength(20)), List(Markdown, Climber))
  host.run(console.lines().toList)

// in: buy   milk
// in: return the ladder to next door
// out: length: line 2: 30 characters, over 20
// out: markdown: saved notes.md
// out: climber: ../markdown/notes.md: Outside the folder that this file system is confined to
