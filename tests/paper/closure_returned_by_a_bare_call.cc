// Section 2.3 as printed: the last line names a def without its `()`, which calls it.
@capability class Disk

class Diary(disk: Disk):
  def enter(line: String): Unit = ()

def throughCalls(disk: Disk) =
  def make() = (line: String) => Diary(disk).enter(line)
  def forward() = make()
  forward // warning E0322

def checked(disk: Disk): {disk} String -> Unit = throughCalls(disk)
// type: def throughCalls(disk: Disk): {disk} String -> Unit
