// Section 5.2, second version: one `{*}` refuses the stale closure and keeps the safe use.
class Slot

val slots = mutable.ArrayBuffer[Slot]()
var inUse = 0

def withSlot[T](op: (slot: {*} Slot) => T): T =
  if inUse >= slots.size then slots.append(new Slot)
  val slot = slots(inUse)
  inUse = inUse + 1
  val result = op(slot)
  inUse = inUse - 1
  result

def safe(): String = withSlot(slot => slot.toString)

def unsafe(): Unit =
  val stale = withSlot(slot => () => slot.toString) // error E0402
