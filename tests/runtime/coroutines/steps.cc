import Coroutine.Step.{Done, Suspended}

enum Tree:
  case Leaf
  case Node(left: Tree, value: Int, right: Tree)
  def foreach(visit: Int => Unit): Unit = this match
    case Leaf => ()
    case Node(left, value, right) => left.foreach(visit); visit(value); right.foreach(visit)

def span(low: Int, high: Int): Tree =
  if low > high then Tree.Leaf else Tree.Node(span(low, (low + high) / 2 - 1), (low + high) / 2, span((low + high) / 2 + 1, high))

def refusal(action: => Any): String =
  try { action; "accepted" } catch case e: IllegalStateException => e.getMessage

def main(using console: Console): Unit =
  val form = Coroutine[Double, String, Double](handle => List("width", "height").map(handle.suspend).product)
  println(refusal(form.resume(1.0))) // out: a coroutine is resumed before it is started
  println(form.start()) // out: Suspended(width)
  println(refusal(form.start())) // out: a coroutine is started twice
  println((form.resume(1.5), form.isDone, form.resume(1e300), form.isDone)) // out: (Suspended(height),false,Done(1.5E300),true)
  println(refusal(form.resume(1.0))) // out: a coroutine is resumed after it has finished
  form.close()

  val unstarted = Coroutine[Unit, Unit, Unit](_ => println("never"))
  unstarted.close()
  println(refusal(unstarted.start())) // out: a coroutine is resumed after it has finished

  var self = Coroutine[Unit, String, Unit](_ => ())
  self = Coroutine[Unit, String, Unit]: handle =>
    handle.suspend(refusal(self.resume(())))
    handle.suspend(refusal(self.close()))
  println(self.start()) // out: Suspended(a coroutine is resumed while it is running)
  println(self.resume(())) // out: Suspended(a coroutine is closed while it is running)

  // An inner generator suspends the outer coroutine, which is then resumed from another depth.
  val outer = Coroutine[Int, String, List[Int]]: handle =>
    Iterator.generate[Int](emit => (1 to 3).foreach(n => emit(n * handle.suspend("factor " + n)))).toList
  println(outer.start()) // out: Suspended(factor 1)
  println(Iterator.generate[Any](emit => { emit(outer.resume(10)); emit(outer.resume(100)) }).toList) // out: List(Suspended(factor 2), Suspended(factor 3))
  println(outer.resume(1000)) // out: Done(List(10, 200, 3000))

  println(Iterator.generate[Int](span(1, 1000).foreach).zip(Iterator.generate[Char]("abc".foreach)).toList) // out: List((1,a), (2,b), (3,c))
  val noisy = Iterator.generate[Int] { emit => println("starting"); emit(1); println("ending") }
  println("made") // out: made
  println((noisy.hasNext, noisy.hasNext, noisy.next())) // out: starting
  // out: (true,true,1)
  println((noisy.hasNext, noisy.hasNext)) // out: ending
  // out: (false,false)
  val broken = Iterator.generate[Int](emit => emit(List.empty[Int].head))
  println((scala.util.Try(broken.hasNext).isFailure, broken.hasNext)) // out: (true,false)
  noisy.next()
// exit: 101
