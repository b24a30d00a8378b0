class File

def types(a: File^, b: {*} File): Unit =
  def sets(x: {a, b} File): File^{a, b} = x
  def setsBack(x: File^{b, a}): {a, b} File = x
  def root(x: {*} File): File^ = x
  def rootByName(x: File^{cap}): File^{any} = x
  def function(f: {a} Int -> Int): Int ->{a} Int = f
  def functionBack(f: Int ->{a} Int): {a} Int -> Int = f
  def impure(f: Int => Int): {*} Int -> Int = f
  def impureBack(f: Int ->{cap} Int): Int => Int = f
  def empty(x: File^{}): {} File = x
  def context(f: File ?->{a} Int): File ?=> Int = f
