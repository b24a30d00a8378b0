// An initialiser that panics leaves no trace: the next use runs it again. Only a `finally` can see that here.
object Attempts:
  var count = 0
  var leaked: Option[Fragile.type] = None
  def fail(times: Int): Int =
    count += 1
    count / (if count <= times then 0 else 1)

object Fragile:
  lazy val serial: Int = Attempts.count
  val early = serial
  if Attempts.leaked.isEmpty then Attempts.leaked = Some(this)
  val number: Long = Attempts.fail(1)
  val text: String = "whole"

val plain: Int = Attempts.fail(3)
object Holder:
  lazy val member: Int = Attempts.fail(5)
class Instance:
  lazy val member: Int = Attempts.fail(7)

def twice(use: => Any)(rest: => Unit)(using Console): Unit =
  try use
  finally
    println(use)
    rest

def main(using Console): Unit =
  val instance = Instance()
  lazy val local = Attempts.fail(9)
  object Local:
    val self = this
    val member = Attempts.fail(11)
  twice((Fragile.number, Fragile.text, Fragile.serial)): // out: (2,whole,1)
    twice(plain): // out: 4
      twice(Holder.member): // out: 6
        twice(instance.member): // out: 8
          twice(local): // out: 10
            twice(Local.member): // out: 12
              val first = Attempts.leaked.get
              println((first eq Fragile, first.serial)) // out: (false,0)
              println(first.number)
// err: field number is read before it is set
// exit: 101
