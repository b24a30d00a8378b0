// Serves a folder over HTTP to this machine, one request at a time.
//
//   capc run examples/file_server.cc -- docs 8080
//
// Nothing here inspects a path for `..` or links. `answer` is handed a file system that cannot leave the folder and
// cannot write, and no network but its one connection, so a mistake in it cannot expose or change anything else.

class Rejected(val status: String) extends Exception(status)

val maxHeadBytes = 16 * 1024
val timeoutMillis = 5000L

val mediaTypes = Map(
  "css" -> "text/css", "html" -> "text/html; charset=utf-8", "jpg" -> "image/jpeg", "js" -> "text/javascript",
  "json" -> "application/json", "md" -> "text/plain; charset=utf-8", "pdf" -> "application/pdf", "png" -> "image/png",
  "svg" -> "image/svg+xml", "txt" -> "text/plain; charset=utf-8")

/** Reads up to the empty line after the headers, and returns the first line. A client cannot make it read for ever. */
def requestLine(in: Reader): String throws Rejected =
  val head = StringBuilder()
  var lineEnds = 0
  var count = 0
  while lineEnds < 2 do
    val next = in.readBytes(1)
    count += 1
    if next.isEmpty then throw Rejected("400 Bad Request")
    if count > maxHeadBytes then throw Rejected("431 Request Header Fields Too Large")
    val char = (next(0) & 0xff).toChar
    if char == '\n' then lineEnds += 1 else if char != '\r' then lineEnds = 0
    head.append(char)
  head.toString.takeWhile(_ >= ' ')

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

class Response(out: Writer, withBody: Boolean):
  def start(status: String, extension: String, length: Long, extraHeader: String = ""): Unit =
    val mediaType = mediaTypes.getOrElse(extension, "application/octet-stream")
    out.write(s"HTTP/1.1 $status\r\nContent-Type: $mediaType\r\nContent-Length: $length\r\n")
    out.write(extraHeader + "Connection: close\r\n\r\n")

  def text(status: String, extension: String, body: String): Unit =
    start(status, extension, body.getBytes.length)
    if withBody then out.write(body)

  def file(site: FileSystem, path: String): Unit throws IOError =
    site.withReader(path): in =>
      start("200 OK", path.drop(path.lastIndexOf('.') + 1), site.size(path))
      var more = withBody
      while more do
        val chunk = in.readBytes(64 * 1024)
        out.writeBytes(chunk)
        more = chunk.nonEmpty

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

/** Returns a line for the log. */
def answer(site: FileSystem, client: Connection): String =
  var request = "-"
  def refuse(status: String): String =
    Response(client, !request.startsWith("HEAD ")).text(status, "txt", status + "\n")
    s"$request: $status"
  try
    request = requestLine(client)
    request.split(" ").toList match
      case List(method, target, _) if target.startsWith("/") =>
        if method != "GET" && method != "HEAD" then throw Rejected("501 Not Implemented")
        serve(site, target, Response(client, method == "GET"))
        request
      case _ => throw Rejected("400 Bad Request")
  catch
    case e: Rejected => refuse(e.status)
    // Only failures of `site` arrive here. Those of `client` go to the `try` that was around `accept`.
    case _: IOError => refuse("403 Forbidden")

def main(using console: Console, env: Env, fs: FileSystem, net: Net): Int =
  (env.args, env.args.lastOption.flatMap(_.toIntOption)) match
    case (List(folder, _), Some(port)) =>
      try
        val site = fs.at(folder).readOnly
        net.withListener("127.0.0.1", port): listener =>
          println(s"Serving $folder at http://127.0.0.1:${listener.port}/")
          while true do
            try
              listener.accept: client =>
                client.setTimeout(timeoutMillis)
                println(answer(site, client))
            catch case e: IOError => eprintln(e.getMessage)
      catch case e: IOError => eprintln(e.getMessage)
      1
    case _ =>
      eprintln("usage: file_server FOLDER PORT   (port 0 picks a free one)")
      2

// args: no-such-folder 0
// err: no-such-folder: No such file or directory
// exit: 1
