// Section 5.2, first version: with an untracked slot, the stale closure is accepted and sees the next tenant.
class Slot:
  var tenant = ""

val slots = mutable.ArrayBuffer[Slot]()
var inUse = 0

def withSlot[T](op: Slot => T): T =
  if inUse >= slots.size then slots.append(new Slot)
  val slot = slots(inUse)
  inUse = inUse + 1
  val result = op(slot)
  inUse = inUse - 1
  result

def main(using Console): Unit =
  val stale = withSlot(slot => { slot.tenant = "first"; () => slot.tenant })
  withSlot(slot => slot.tenant = "second")
  println(stale())  // out: second
