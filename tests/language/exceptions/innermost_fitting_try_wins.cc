class Failure extends Exception
class Timeout extends Failure

def main(using Console): Unit =
  val general =
    try
      try throw Timeout() catch case _: Failure => "inner"
    catch case _: Timeout => "outer"
  val unfitting =
    try
      try throw Failure() catch case _: Timeout => "inner"
    catch case _: Failure => "outer"
  val hidden: Failure = Timeout()
  val byStaticType =
    try
      try throw hidden catch case _: Timeout => "inner"
    catch case _: Failure => "outer"
  println(s"$general $unfitting $byStaticType")  // out: inner outer outer
