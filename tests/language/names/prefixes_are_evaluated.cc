var log = ""
object Depot:
  log += "depot "
  object Shelf { var slots = 12 }
  class Crate(val weight: Int)
  case class Box(size: Int)
  object Box { def apply(): Box = Box(1) }
  enum Side { case Left, Right }

def open(): Depot.type = { log += "open "; Depot }
def step(what: String, value: Any)(using Console): Unit = { println(s"$what: $log$value"); log = "" }

def main(using Console): Unit =
  step("path", Depot.Shelf.slots)  // out: path: 12
  step("object", open().Shelf.slots)  // out: object: open depot 12
  step("class", open().Crate({ log += "argument "; 3 }).weight)  // out: class: open argument 3
  step("companion", (open().Box(), open().Box(2)))  // out: companion: open open (Box(1),Box(2))
  step("case", open().Side.Left)  // out: case: open Left
  open().Shelf.slots += 1
  step("assigned", Depot.Shelf.slots)  // out: assigned: open 13
  lazy val later = open()
  step("lazy", later.Shelf.slots)  // out: lazy: open 13
  import later.Shelf.slots
  step("imported", slots)  // out: imported: 13
