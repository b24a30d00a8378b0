case class Vec(x: Int, y: Int):
  def +(that: Vec) = Vec(x + that.x, y + that.y)
  def <*>(that: Vec) = x * that.x + y * that.y
  def unary_- = Vec(-x, -y)
  def empty_? = x == 0 && y == 0

def main(using Console): Unit =
  val `type` = Vec(1, 2)
  val `two words` = -`type`
  val größe = `type` <*> `type`
  val end = 1
  val open = 2
  println((`type` + `two words`).empty_?)  // out: true
  println(größe + end + open)              // out: 8
