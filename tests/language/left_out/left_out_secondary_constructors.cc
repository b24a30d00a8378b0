class Point(x: Int, y: Int):
  def this(x: Int) = this(x, 0) // error E0114
// err: constructor
