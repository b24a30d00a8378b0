case class Stream(n: Int)

object Arrays:
  val count = 3

val lang = "en"
