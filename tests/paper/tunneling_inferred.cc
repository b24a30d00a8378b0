// Section 2.5: capture sets go into a generic pair unseen and come out where it is opened.
class Disk
class Diary(disk: {*} Disk)

class Duo[+A, +B](a: A, b: B):
  def first: A = a
  def second: B = b

def tunnel(disk: {*} Disk)(using ct: {*} CanThrow[Exception]): Unit =
  def render: {ct} Int -> String = n => if n < 0 then throw Exception("negative") else n.toString
  def diary: {disk} Diary = Diary(disk)
  def inferred = Duo(render, diary)
  def written: {} Duo[{ct} Int -> String, {disk} Diary] = Duo(render, diary)
  val duo = written
  val open = () => duo.first
  val checked: {ct} () -> {ct} Int -> String = open
  val holder: () -> Duo[{ct} Int -> String, {disk} Diary] = () => duo
// type: def inferred: Duo[{ct} Int -> String, {disk} Diary]
// type: val open: {ct} () -> {ct} Int -> String
