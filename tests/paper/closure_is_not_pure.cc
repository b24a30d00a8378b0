// Section 2.3: the same closures cannot be passed off as pure.
@capability class Disk

class Diary(disk: Disk):
  def enter(line: String): Unit = ()

def direct(disk: Disk): String -> Unit = (line: String) => Diary(disk).enter(line) // error E0401

def throughCalls(disk: Disk): String -> Unit =
  def make() = (line: String) => Diary(disk).enter(line)
  def forward() = make()
  forward() // error E0401
