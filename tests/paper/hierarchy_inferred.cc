// Section 2.1 with the annotations left out: a lazy list retains the logger, and through it the disk.
class Disk

class Diary(disk: {*} Disk):
  def enter(line: String): Unit = ()

def doubles(disk: {*} Disk) =
  val diary = new Diary(disk)
  diary.enter("begin")
  val evens =
    LazyList.from(1)
      .map { i =>
        diary.enter(s"doubling $i")
        i + i
      }
  evens

def kept(disk: {*} Disk): {disk} LazyList[Int] = doubles(disk)
// type: val diary: {disk} Diary
// type: val evens: {diary} LazyList[Int]
// type: def doubles(disk: {*} Disk): {disk} LazyList[Int]
