// Section 2.3: a lambda retains the capabilities in its body, and those of the defs that it calls.
@capability class Disk

class Diary(disk: Disk):
  def enter(line: String): Unit = ()

def direct(disk: Disk): {disk} String -> Unit =
  (line: String) => Diary(disk).enter(line)

def inferred(disk: Disk) =
  (line: String) => Diary(disk).enter(line)

def throughCalls(disk: Disk) =
  def make() = (line: String) => Diary(disk).enter(line)
  def forward() = make()
  forward()

def checked(disk: Disk): {disk} String -> Unit = throughCalls(disk)
// type: ): {disk} String -> Unit
// type: def forward(): {disk} String -> Unit
