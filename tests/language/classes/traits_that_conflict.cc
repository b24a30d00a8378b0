trait Loud:
  def volume = 10
trait Quiet:
  def volume = 1

class Confused extends Loud with Quiet // error E0312
class Decided extends Loud with Quiet:
  override def volume = 5
