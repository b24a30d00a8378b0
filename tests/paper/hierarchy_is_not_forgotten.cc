// Section 2.1: neither the logger nor the lazy list is pure, but a pure one fits any capture set.
class Disk

class Diary(disk: {*} Disk):
  def enter(line: String): Unit = ()

def pureDiary(disk: {*} Disk): Diary = new Diary(disk) // error E0401

def pureList(disk: {*} Disk): LazyList[Int] =
  val diary = new Diary(disk)
  val evens = LazyList.from(1).map { i => diary.enter("doubling"); i + i }
  evens // error E0401

def widened(disk: {*} Disk): {disk} LazyList[Int] = LazyList.from(1)
