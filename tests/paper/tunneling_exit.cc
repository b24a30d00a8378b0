// Section 2.5: opening the pair is charged to the closure that does it, one side at a time.
class Disk
class Diary(disk: {*} Disk)

class Duo[+A, +B](a: A, b: B):
  def first: A = a
  def second: B = b

def exits(ct: {*} CanThrow[Exception], disk: {*} Disk, duo: Duo[{ct} Int -> String, {disk} Diary]): Unit =
  val left: {ct} () -> String = () => duo.first(1)
  val right: {disk} () -> {disk} Diary = () => duo.second
  val free: () -> String = () => duo.first(1) // error E0401
  val crossed: {disk} () -> String = () => duo.first(1) // error E0401
