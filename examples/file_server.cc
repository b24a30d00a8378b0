// Serves a folder over HTTP to this machine. Each connection has a task, so a slow client holds up no other.
//
//   capc run examples/file_server.cc -- docs 8080
//
// Nothing here inspects a path for `..` or links. `answer` is handed a file system that cannot leave the folder and
// cannot write, and no network but its one connection, so a mistake in it cannot expose or change anything else.

class Rejected(val status: String) extends Exception(status)

val maxHeadBytes = 16 * 1024
val patienceMillis = 60000L
/** How long a connection is kept for a further request. */
val idleMillis = 5000L

val mediaTypes = Map(
  "css" -> "text/css", "html" -> "text/html; charset=utf-8", "jpg" -> "image/jpeg", "js" -> "text/javascript",
  "json" -> "application/json", "md" -> "text/plain; charset=utf-8", "pdf" -> "application/pdf", "png" -> "image/png",
  "svg" -> "image/svg+xml", "txt" -> "text/plain; charset=utf-8")

/** `first` is the request line, and `headers` are in lower case. */
class Head(val first: String, headers: List[String]):
  /** A body would be mistaken for the next request, so a request that has one is the last. */
  def isLast: Boolean = !first.endsWith(" HTTP/1.1") || headers.exists: header =>
    header.startsWith("connection:") && header.contains("close")
      || header.startsWith("content-length:") || header.startsWith("transfer-encoding:")

/** Reads up to the empty line after the headers, unless the client leaves first. It cannot make this read for ever. */
def readHead(client: Connection): Option[Head] throws Rejected =
  val text = StringBuilder()
  var lineEnds = 0
  var next = client.readBytes(1)
  client.setTimeout(patienceMillis)
  while next.nonEmpty do
    val char = (next(0) & 0xff).toChar
    if char == '\n' then lineEnds += 1 else if char != '\r' then lineEnds = 0
    text.append(char)
    if text.length > maxHeadBytes then throw Rejected("431 Request Header Fields Too Large")
    next = if lineEnds < 2 then client.readBytes(1) else Array()
  if text.isEmpty then None
  else if lineEnds < 2 then throw Rejected("400 Bad Request")
  else Some(Head(text.toString.takeWhile(_ >= ' '), text.toString.toLowerCase.split("\n").toList.drop(1)))

def percentDecode(text: String): String throws Rejected =
  def digit(at: Int): Int =
    val value = if at < text.length then "0123456789abcdef".indexOf(text(at).toLower) else -1
    if value < 0 then throw Rejected("400 Bad Request") else value
  val bytes = mutable.ArrayBuffer[Byte]()
  var at = 0
  while at < text.length do
    val isEscape = text(at) == '%'
    bytes += (if isEscape then digit(at + 1) * 16 + digit(at + 2) else text(at).toInt).toByte
    at += (if isEscape then 3 else 1)
  String(bytes.toArray)

def percentEncode(name: String): String =
  val codes = name.getBytes.iterator.map(_ & 0xff)
  codes.map(code => if code < 128 && code.toChar.isLetterOrDigit then code.toChar.toString else f"%%$code%02X").mkString

def listing(names: List[String]): String =
  def escape(text: String) = text.replace("&", "&amp;").replace("<", "&lt;")
  val items = names.map(name => s"<li><a href='${percentEncode(name)}'>${escape(name)}</a>\n")
  "<!doctype html>\n<ul>\n" + items.mkString + "</ul>\n"

class Response(out: Writer, withBody: Boolean, isLast: Boolean):
  def start(status: String, extension: String, length: Long, extraHeader: String = ""): Unit =
    val mediaType = mediaTypes.getOrElse(extension, "application/octet-stream")
    out.write(s"HTTP/1.1 $status\r\nContent-Type: $mediaType\r\nContent-Length: $length\r\n")
    out.write(extraHeader + (if isLast then "Connection: close\r\n\r\n" else "\r\n"))

  def text(status: String, extension: String, body: String): Unit =
    start(status, extension, body.getBytes.length)
    if withBody then out.write(body)

  def file(site: FileSystem, path: String): Unit throws IOError =
    site.withReader(path): in =>
      var left = site.size(path)
      start("200 OK", path.drop(path.lastIndexOf('.') + 1), left)
      while withBody && left > 0 do
        val chunk = in.readBytes(left.min(64 * 1024).toInt)
        if chunk.isEmpty then sys.error(s"$path shrank while it was being sent")
        out.writeBytes(chunk)
        left -= chunk.length

def serve(site: FileSystem, target: String, response: Response^): Unit throws Rejected | IOError =
  val location = target.takeWhile(_ != '?')
  val path = "." + percentDecode(location)
  if !site.exists(path) then throw Rejected("404 Not Found")
  else if !site.isDirectory(path) then response.file(site, path)
  else if !location.endsWith("/") then
    val name = location.drop(location.lastIndexOf('/') + 1)
    response.start("301 Moved Permanently", "txt", 0, s"Location: ./$name/\r\n")
  else if site.exists(path + "index.html") then response.file(site, path + "index.html")
  else response.text("200 OK", "html", listing(site.list(path)))

/** Answers one request, and says whether another may follow. */
def answer(site: FileSystem, client: Connection, log: String => Unit): Boolean =
  var request = "-"
  def refuse(status: String): Boolean =
    Response(client, withBody = !request.startsWith("HEAD "), isLast = true).text(status, "txt", status + "\n")
    log(s"$request: $status")
    false
  try
    readHead(client).exists: head =>
      request = head.first
      request.split(" ").toList match
        case List(method, target, _) if target.startsWith("/") =>
          if method != "GET" && method != "HEAD" then throw Rejected("501 Not Implemented")
          serve(site, target, Response(client, withBody = method == "GET", head.isLast))
          log(request)
          !head.isLast
        case _ => throw Rejected("400 Bad Request")
  catch
    case e: Rejected => refuse(e.status)
    // Only failures of `site` arrive here. Those of `client` go to `listener.serve`, which ends that connection.
    case _: IOError => refuse("403 Forbidden")

def converse(site: FileSystem, client: Connection, log: String => Unit): Unit =
  client.setTimeout(patienceMillis)
  while answer(site, client, log) do
    client.flush()
    client.setTimeout(idleMillis)

def main(using console: Console, env: Env, fs: FileSystem, net: Net): Int =
  (env.args, env.args.lastOption.flatMap(_.toIntOption)) match
    case (List(folder, _), Some(port)) =>
      try
        val site = fs.at(folder).readOnly
        net.withListener("127.0.0.1", port): listener =>
          println(s"Serving $folder at http://127.0.0.1:${listener.port}/")
          listener.serve(client => converse(site, client, println(_)), onFailure = e => eprintln(e.getMessage))
      catch case e: IOError => eprintln(e.getMessage)
      1
    case _ =>
      eprintln("usage: file_server FOLDER PORT   (port 0 picks a free one)")
      2

// args: no-such-folder 0
// err: no-such-folder: No such file or directory
// exit: 1
