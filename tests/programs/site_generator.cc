// Turns marked-up notes into pages on disk. Each part is handed just the capability that it needs.
// args: public --toc
// in: # Capabilities
// in: Pass *only* what is `needed`,
// in: and <nothing> more.
// in:
// in: ## Why & how
// in: - see [the index](index.html)
// in: - an *unclosed star
// in: ===
// in: # Boxes
// in: > Out of sight.
// in:
// in: ```
// in: if a < b then *c
// in: ```
import scala.collection.mutable

enum Inline:
  case Text(text: String)
  case Strong(text: String)
  case Code(text: String)
  case Link(text: String, target: String)

enum Block:
  case Heading(level: Int, title: String)
  case Paragraph(parts: List[Inline])
  case Quote(parts: List[Inline])
  case Bullets(items: List[List[Inline]])
  case Listing(lines: List[String])

case class Options(folder: String = "out", contents: Boolean = false)

def options(args: List[String], chosen: Options = Options()): Either[String, Options] = args match
  case Nil => Right(chosen)
  case "--toc" :: rest => options(rest, chosen.copy(contents = true))
  case flag :: _ if flag.startsWith("-") => Left(s"unknown flag $flag")
  case folder :: rest => options(rest, chosen.copy(folder = folder))

extension (text: String)
  def escaped: String = text.flatMap:
    case '<' => "&lt;"
    case '>' => "&gt;"
    case '&' => "&amp;"
    case other => other.toString

  def slug: String = text.toLowerCase.split(" ").map(_.filter(_.isLetterOrDigit)).filter(_.nonEmpty).mkString("-")

def inlines(text: String): List[Inline] =
  val start = text.indexWhere("*`[".contains(_))
  if text.isEmpty then Nil
  else if start < 0 then List(Inline.Text(text))
  else if start > 0 then Inline.Text(text.take(start)) :: inlines(text.drop(start))
  else
    val close = text.indexOf(if text.head == '[' then ')' else text.head, 1)
    if close < 0 then Inline.Text(text.take(1)) :: inlines(text.tail)
    else
      val inner = text.slice(1, close)
      val part = text.head match
        case '*' => Inline.Strong(inner)
        case '`' => Inline.Code(inner)
        case _ =>
          val middle = inner.indexOf("](")
          Inline.Link(inner.substring(0, middle), inner.substring(middle + 2))
      part :: inlines(text.substring(close + 1))

class Lines(source: Iterator[String]^):
  private var ahead: Option[String] = source.nextOption()

  def peek: Option[String] = ahead
  def skip(): Unit = ahead = source.nextOption()

  def takeWhile(test: String => Boolean): List[String] =
    val taken = List.newBuilder[String]
    while ahead.exists(test) do
      taken += ahead.get
      skip()
    taken.result()

def blocks(lines: Lines^): Iterator[Block]^{lines} = new Iterator[Block]:
  def hasNext: Boolean =
    lines.takeWhile(_.isBlank)
    lines.peek.exists(_ != "===")

  def next(): Block = lines.peek.get match
    case "```" =>
      lines.skip()
      try Block.Listing(lines.takeWhile(_ != "```")) finally lines.skip()
    case line if line.startsWith("#") =>
      lines.skip()
      val (marks, title) = line.span(_ == '#')
      Block.Heading(marks.length, title.trim)
    case line if line.startsWith("- ") =>
      Block.Bullets(lines.takeWhile(_.startsWith("- ")).map(item => inlines(item.stripPrefix("- "))))
    case line if line.startsWith(">") =>
      Block.Quote(inlines(lines.takeWhile(_.startsWith(">")).map(_.tail.trim).mkString(" ")))
    case _ => Block.Paragraph(inlines(lines.takeWhile(l => l.nonEmpty && l != "===").mkString(" ")))

class Html(out: Writer):
  private var depth = 0

  def line(text: String): Unit = out.write("  " * depth + text + "\n")

  def nested(tag: String)(body: => Unit): Unit =
    line(s"<$tag>")
    depth += 1
    body
    depth -= 1
    line(s"</$tag>")

def element(tag: String)(body: Html^ ?=> Unit)(using html: Html^): Unit = html.nested(tag)(body)

def leaf(tag: String, content: String, attributes: (String, String)*): String =
  val opening = (tag +: attributes.map((key, value) => s"""$key="$value"""")).mkString(" ")
  s"<$opening>$content</$tag>"

def emit(text: String)(using html: Html^): Unit = html.line(text)

def render(parts: List[Inline]): String =
  parts.map {
    case Inline.Text(text) => text.escaped
    case Inline.Strong(text) => leaf("b", text.escaped)
    case Inline.Code(text) => leaf("code", text.escaped)
    case Inline.Link(text, target) => leaf("a", text.escaped, "href" -> target)
  }.mkString

def render(block: Block)(using Html^): Unit = block match
  case Block.Heading(level, title) => emit(leaf(s"h$level", title.escaped, "id" -> title.slug))
  case Block.Paragraph(parts) => emit(leaf("p", render(parts)))
  case Block.Quote(parts) => element("blockquote")(emit(render(parts)))
  case Block.Listing(lines) => emit(leaf("pre", lines.mkString("\n").escaped))
  case Block.Bullets(items) =>
    element("ul"):
      for item <- items do emit(leaf("li", render(item)))

def publish(site: FileSystem, name: String)(content: Html^ ?=> Unit): Unit throws IOError =
  site.withWriter(name): out =>
    given Html^{out} = Html(out)
    element("body")(content)

def generate(lines: Lines^, site: FileSystem, options: Options): Unit throws IOError =
  val index = mutable.LinkedHashMap[String, List[String]]()
  while lines.peek.isDefined do
    val page = blocks(lines).toList
    lines.skip()
    val titles = page.collect { case Block.Heading(_, title) => title }
    val name = titles.headOption.fold("untitled")(_.slug) + ".html"
    index(name) = titles
    publish(site, name)(page.foreach(block => render(block)))
  if options.contents then
    publish(site, "index.html"):
      for (name, titles) <- index; title <- titles do
        emit(leaf("a", title.escaped, "href" -> s"$name#${title.slug}"))

def main(using console: Console, env: Env, fs: FileSystem): Int =
  options(env.args) match
    case Left(problem) =>
      eprintln(problem)
      2
    case Right(chosen) =>
      try
        fs.createDirectory(chosen.folder)
        val site = fs.at(chosen.folder)
        generate(Lines(console.lines()), site, chosen)
        for name <- site.list(".") do print(s"== $name\n" + site.readOnly.readText(name))
        0
      catch
        case e: IOError =>
          eprintln(e.getMessage)
          1
// out: == boxes.html
// out: <body>
// out:   <h1 id="boxes">Boxes</h1>
// out:   <blockquote>
// out:     Out of sight.
// out:   </blockquote>
// out:   <pre>if a &lt; b then *c</pre>
// out: </body>
// out: == capabilities.html
// out: <body>
// out:   <h1 id="capabilities">Capabilities</h1>
// out:   <p>Pass <b>only</b> what is <code>needed</code>, and &lt;nothing&gt; more.</p>
// out:   <h2 id="why-how">Why &amp; how</h2>
// out:   <ul>
// out:     <li>see <a href="index.html">the index</a></li>
// out:     <li>an *unclosed star</li>
// out:   </ul>
// out: </body>
// out: == index.html
// out: <body>
// out:   <a href="capabilities.html#capabilities">Capabilities</a>
// out:   <a href="capabilities.html#why-how">Why &amp; how</a>
// out:   <a href="boxes.html#boxes">Boxes</a>
// out: </body>
