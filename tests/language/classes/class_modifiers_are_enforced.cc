abstract class Shape:
  def sides: Int
  def name: String = "shape"
  final def id: Int = 1

final class Closed

def abstractInstance = new Shape // error E03
class Incomplete extends Shape // error E03
class Reopened extends Closed // error E03

class Careless extends Shape:
  def sides = 3
  def name = "triangle" // error E03
  override def id = 2 // error E03
  override def colour = "red" // error E03

class Mistyped extends Shape:
  def sides: String = "three" // error E03
