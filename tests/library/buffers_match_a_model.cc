// Seeded random edits of every mutable sequence, and of a priority queue, against immutable lists.
// heavy: thousands of edits

def main(using Console): Unit =
  val random = Random(4)
  val buffers = List[mutable.Buffer[Int]](
    mutable.ArrayBuffer[Int](), mutable.ListBuffer[Int](), mutable.ArrayDeque[Int](), mutable.Queue[Int](), mutable.Stack[Int]())
  var model = List.empty[Int]
  for step <- 0 until 3000 do
    val at = random.nextInt(model.length + 1)
    val count = random.nextInt((model.length - at).min(4) + 1)
    val fresh = List.fill(random.nextInt(5))(random.nextInt(100))
    random.nextInt(if step % 50 == 0 then 10 else 7) match
      case 0 =>
        buffers.foreach(_ += step)
        model = model :+ step
      case 1 =>
        buffers.foreach(_.prepend(step))
        model = step :: model
      case 2 =>
        buffers.foreach(_.insertAll(at, fresh))
        model = model.take(at) ++ fresh ++ model.drop(at)
      case 3 =>
        buffers.foreach(_.remove(at, count))
        model = model.take(at) ++ model.drop(at + count)
      case 4 =>
        buffers.foreach(_.dropInPlace(count))
        model = model.drop(count)
      case 5 =>
        buffers.foreach(_ --= fresh)
        model = model.diff(fresh)
      case 6 =>
        if at < model.length then
          for buffer <- buffers do buffer(at) += 1
          model = model.updated(at, model(at) + 1)
      case 7 =>
        buffers.foreach(_.filterInPlace(_ % 3 != 0))
        model = model.filter(_ % 3 != 0)
      case 8 =>
        buffers.foreach(_.sortInPlaceBy(_ % 10))
        model = model.sortBy(_ % 10)
      case _ =>
        buffers.foreach(_.mapInPlace(_ / 2))
        model = model.map(_ / 2)
    for buffer <- buffers do assert(buffer.toList == model, s"$buffer, expected $model")
  println(model.nonEmpty) // out: true

  var descending = List.fill(100)(random.nextInt(50))
  val queue = mutable.PriorityQueue.from(descending)
  descending = descending.sorted.reverse
  for _ <- 0 until 3000 do
    if descending.nonEmpty && random.nextBoolean() then
      assert(queue.dequeue() == descending.head)
      descending = descending.tail
    else
      val x = random.nextInt(50)
      queue.enqueue(x)
      descending = descending.filter(_ > x) ++ (x :: descending.filter(_ <= x))
  println(queue.dequeueAll == descending) // out: true
