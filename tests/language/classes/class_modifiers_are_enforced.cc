abstract class Shape:
  def sides: Int
  def name: String = "shape"
  final def id: Int = 1

final class Closed

def abstractInstance = new Shape // error E0310
class Incomplete extends Shape // error E0313
class Reopened extends Closed // error E0311

class Careless extends Shape:
  def sides = 3
  def name = "triangle" // error E0312
  override def id = 2 // error E0312
  override def colour = "red" // error E0312

class Mistyped extends Shape:
  def sides: String = "three" // error E0312
