trait Named:
  def name: String
trait Counted:
  var count = 0

def main(using Console): Unit =
  val guest = new Named with Counted { val name = "bo" }
  guest.count += 1
  println(guest.name + guest.count)  // out: bo1
