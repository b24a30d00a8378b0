// Seeded random edits of a vector, across the sizes at which it gains a level, against an array that is copied each time.
// heavy: vectors of up to 100,000 elements

def cut(model: Array[Int], from: Int, until: Int): Array[Int] = Array.tabulate(until - from)(i => model(from + i))
def join(a: Array[Int], b: Array[Int]): Array[Int] = Array.tabulate(a.length + b.length)(i => if i < a.length then a(i) else b(i - a.length))

def verify(vector: Vector[Int], model: Array[Int]): Unit =
  assert(vector.length == model.length, s"length ${vector.length}, expected ${model.length}")
  val it = vector.iterator
  for i <- model.indices do assert(vector(i) == model(i) && it.next() == model(i), s"element $i of ${model.length}")
  assert(!it.hasNext)

def main(using Console): Unit =
  val random = Random(2)
  var longest = 0
  for scale <- List(5, 70, 2500, 50000) do
    var vector = Vector.empty[Int]
    var model = Array.empty[Int]
    for _ <- 0 until 100 do
      val (oldVector, oldModel) = (vector, model)
      val fresh = Array.fill(random.nextInt(scale))(random.nextInt())
      val at = random.nextInt(model.length + 1)
      random.nextInt(8) match
        case 0 =>
          for x <- fresh do vector = vector :+ x
          model = join(model, fresh)
        case 1 =>
          for x <- fresh.reverse do vector = x +: vector
          model = join(fresh, model)
        case 2 =>
          vector = vector ++ fresh
          model = join(model, fresh)
        case 3 =>
          vector = vector.take(at)
          model = cut(model, 0, at)
        case 4 =>
          vector = vector.drop(at)
          model = cut(model, at, model.length)
        case 5 =>
          for _ <- 0 until at do vector = vector.tail
          model = cut(model, at, model.length)
        case 6 =>
          for _ <- at until model.length do vector = vector.init
          model = cut(model, 0, at)
        case _ =>
          model = model.clone()
          for x <- fresh.take(50) if model.nonEmpty do
            val index = random.nextInt(model.length)
            vector = vector.updated(index, x)
            model(index) = x
      verify(vector, model)
      verify(oldVector, oldModel)
      longest = longest.max(vector.length)
  println(longest > 32 * 32 * 32 * 2) // out: true
