class Failure(message: String) extends Exception(message)
case class Status(code: Int) extends Failure(s"status $code")

def handle(e: Failure): String =
  try throw e
  catch
    case Status(404) => "not found"
    case Status(code) if code >= 500 => "server"
    case s: Status => s.getMessage
    case other: Failure => "failure: " + other.getMessage

def main(using Console): Unit =
  println(List(Status(404), Status(503), Status(301), Failure("x")).map(handle))
  // out: List(not found, server, status 301, failure: x)
