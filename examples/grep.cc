// Prints the lines that contain a text, in files, in whole folders, or in standard input.
//
//   capc run examples/grep.cc -- -i -n canthrow stdlib

val usage = """usage: grep [-i] [-n] [-v] [-c] [--] TEXT [PATH...]
  -i  ignore case
  -n  show line numbers
  -v  select the lines that do not contain TEXT
  -c  show only how many lines were selected"""

case class Query(text: String, flags: Set[Char]):
  private val wanted = fold(text)
  private def fold(s: String): String = if flags('i') then s.toLowerCase else s
  def selects(line: String): Boolean = fold(line).contains(wanted) != flags('v')

def parse(args: List[String], flags: Set[Char]): Option[(Query, List[String])] = args match
  case "--" :: text :: paths => Some((Query(text, flags), paths))
  case flag :: rest if flag.length > 1 && flag.startsWith("-") =>
    val letters = flag.drop(1).toSet
    if letters.subsetOf("invc".toSet) then parse(rest, flags ++ letters) else None
  case text :: paths => Some((Query(text, flags), paths))
  case Nil => None

class Search(query: Query)(using Console):
  private var found = false
  private var failed = false

  /** 0 if a line was selected, 1 if none was, and 2 if a file could not be read. */
  def status: Int = if failed then 2 else if found then 0 else 1

  /** The lines are read one at a time, so a file of any size takes the same memory. */
  def scan(prefix: String, lines: Iterator[String]^): Unit =
    var number = 0L
    var selected = 0L
    for line <- lines do
      number += 1
      if query.selects(line) then
        selected += 1
        found = true
        if !query.flags('c') then println(if query.flags('n') then s"$prefix$number:$line" else prefix + line)
    if query.flags('c') then println(prefix + selected)

  def visit(fs: FileSystem, path: String): Unit =
    try
      if fs.isDirectory(path) then
        for name <- fs.list(path) do
          val child = path.stripSuffix("/") + "/" + name
          // A link inside a folder may lead back to that folder.
          if !fs.isSymbolicLink(child) then visit(fs, child)
      else if !isBinary(fs, path) then fs.withReader(path)(in => scan(path + ":", in.lines()))
    catch
      case e: IOError =>
        failed = true
        eprintln("grep: " + e.getMessage)

/** Pipes have no size, and are not sampled: that would use up their first lines. */
def isBinary(fs: FileSystem, path: String): Boolean throws IOError =
  fs.size(path) > 0 && fs.withReader(path)(in => in.readBytes(1024).exists(_ == 0))

def main(using console: Console, env: Env, fs: FileSystem): Int =
  parse(env.args, Set.empty) match
    case None =>
      eprintln(usage)
      2
    case Some((query, paths)) =>
      val search = Search(query)
      if paths.isEmpty then search.scan("", console.lines())
      for path <- paths do search.visit(fs.readOnly, path)
      search.status

// args: -in box
// in: A box hides a capability.
// in: A key opens it.
// in: UNBOXING is charged.
// out: 1:A box hides a capability.
// out: 3:UNBOXING is charged.
