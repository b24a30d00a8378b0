// Every kind of sequence, on seeded random contents, against definitions by plain recursion.
// heavy: thousands of comparisons

object Model:
  def length[A](xs: List[A]): Int = xs match
    case Nil => 0
    case _ :: rest => 1 + length(rest)
  def fold[A, B](xs: List[A], end: B)(f: (A, B) => B): B = xs match
    case Nil => end
    case x :: rest => f(x, fold(rest, end)(f))
  def join[A](xs: List[A], ys: List[A]): List[A] = fold(xs, ys)(_ :: _)
  def map[A, B](xs: List[A])(f: A => B): List[B] = fold(xs, List.empty[B])(f(_) :: _)
  def filter[A](xs: List[A])(p: A => Boolean): List[A] = fold(xs, List.empty[A])((x, rest) => if p(x) then x :: rest else rest)
  def reverse[A](xs: List[A]): List[A] = fold(xs, List.empty[A])((x, rest) => join(rest, x :: Nil))
  def take[A](xs: List[A], n: Int): List[A] = xs match
    case x :: rest if n > 0 => x :: take(rest, n - 1)
    case _ => Nil
  def drop[A](xs: List[A], n: Int): List[A] = xs match
    case _ :: rest if n > 0 => drop(rest, n - 1)
    case _ => xs
  def leading[A](xs: List[A])(p: A => Boolean): Int = fold(xs, 0)((x, n) => if p(x) then n + 1 else 0)
  def index[A](xs: List[A])(p: A => Boolean): Int = fold(xs, -1)((x, n) => if p(x) then 0 else if n < 0 then n else n + 1)
  def zip[A, B](xs: List[A], ys: List[B]): List[(A, B)] = (xs, ys) match
    case (x :: left, y :: right) => (x, y) :: zip(left, right)
    case _ => Nil
  def distinct(xs: List[Int]): List[Int] = fold(xs, List.empty[Int])((x, rest) => x :: filter(rest)(_ != x))
  def without(xs: List[Int], y: Int): List[Int] = xs match
    case Nil => Nil
    case x :: rest => if x == y then rest else x :: without(rest, y)
  def sort(xs: List[Int])(key: Int => Int): List[Int] =
    fold(xs, List.empty[Int])((x, rest) => join(filter(rest)(key(_) < key(x)), x :: filter(rest)(key(_) >= key(x))))
  def windows(xs: List[Int], size: Int, step: Int): List[List[Int]] =
    if length(xs) == 0 then Nil
    else take(xs, size) :: (if length(xs) <= size then Nil else windows(drop(xs, step), size, step))

var compared = 0

def same(what: String, actual: Any, expected: Any): Unit =
  assert(actual == expected, s"$what: got $actual, expected $expected")
  compared += 1

def compare(name: String, seq: Seq[Int], xs: List[Int], random: Random): Unit =
  def agree(what: String, actual: Any, expected: Any): Unit = same(s"$name.$what of $xs", actual, expected)
  val size = Model.length(xs)
  val n = random.between(-2, size + 3)
  val m = random.between(-2, size + 3)
  val bound = random.nextInt(10)
  val small = (x: Int) => x < bound
  val other = List.fill(random.nextInt(6))(random.nextInt(10))
  val leading = Model.leading(xs)(small)

  agree("equals", seq, xs)
  agree("hashCode", seq.hashCode, xs.hashCode)
  agree("length", seq.length, size)
  agree("sizeCompare", seq.sizeCompare(n), size.compare(n))
  agree("lift", seq.lift(n), if n < 0 then None else Model.drop(xs, n).headOption)
  agree("lastOption", seq.lastOption, Model.reverse(xs).headOption)
  agree("sum", seq.sum, Model.fold(xs, 0)(_ + _))
  agree("foldRight", seq.foldRight(1)(_ - 2 * _), Model.fold(xs, 1)(_ - 2 * _))
  agree("foldLeft", seq.foldLeft(1)(3 * _ + _), Model.fold(Model.reverse(xs), 1)(_ + 3 * _))
  agree("count", seq.count(small), Model.length(Model.filter(xs)(small)))
  agree("find", seq.find(small), Model.filter(xs)(small).headOption)
  agree("forall", seq.forall(small), leading == size)
  agree("indexWhere", seq.indexWhere(small), Model.index(xs)(small))
  agree("lastIndexWhere", seq.lastIndexWhere(small), if seq.exists(small) then size - 1 - Model.index(Model.reverse(xs))(small) else -1)
  agree("minByOption", seq.minByOption(_ % 3), Model.sort(xs)(_ % 3).headOption)
  agree("maxByOption", seq.maxByOption(_ % 3), Model.sort(xs)(x => -(x % 3)).headOption)
  agree("map", seq.map(_ * 2), Model.map(xs)(_ * 2))
  agree("flatMap", seq.flatMap(x => Model.take(other, x)), Model.fold(xs, List.empty[Int])((x, rest) => Model.join(Model.take(other, x), rest)))
  agree("collect", seq.collect { case x if small(x) => -x }, Model.map(Model.filter(xs)(small))(-_))
  agree("partition", seq.partition(small), (Model.filter(xs)(small), Model.filter(xs)(!small(_))))
  agree("splitAt", seq.splitAt(n), (Model.take(xs, n), Model.drop(xs, n)))
  agree("span", seq.span(small), (Model.take(xs, leading), Model.drop(xs, leading)))
  agree("dropWhile", seq.dropWhile(small), Model.drop(xs, leading))
  agree("slice", seq.slice(n, m), Model.drop(Model.take(xs, m), n))
  agree("takeRight", seq.takeRight(n), Model.reverse(Model.take(Model.reverse(xs), n)))
  agree("dropRight", seq.dropRight(n), Model.reverse(Model.drop(Model.reverse(xs), n)))
  agree("reverse", seq.reverse, Model.reverse(xs))
  agree("++", seq ++ other, Model.join(xs, other))
  agree("++:", other ++: seq, Model.join(other, xs))
  agree(":+", seq :+ n, Model.join(xs, n :: Nil))
  agree("+:", n +: seq, n :: xs)
  agree("patch", seq.patch(n, other, m), Model.join(Model.take(xs, n), Model.join(other, Model.drop(Model.drop(xs, n), m))))
  agree("padTo", seq.padTo(n, 7), Model.join(xs, Model.take(List(7, 7, 7), n - size)))
  agree("zip", seq.zip(other), Model.zip(xs, other))
  agree("unzip", seq.zipWithIndex.unzip, (xs, 0 until size))
  agree("scanRight", seq.scanRight(0)(_ + _), Model.fold(xs, List(0))((x, rest) => x + rest.head :: rest))
  agree("scanLeft", seq.scanLeft(0)(_ + _), Model.reverse(Model.fold(Model.reverse(xs), List(0))((x, rest) => x + rest.head :: rest)))
  agree("distinct", seq.distinct, Model.distinct(xs))
  agree("diff", seq.diff(other), Model.fold(other, xs)((y, rest) => Model.without(rest, y)))
  agree("sorted", seq.sorted, Model.sort(xs)(x => x))
  agree("sortBy", seq.sortBy(_ % 3), Model.sort(xs)(_ % 3))
  agree("groupBy", seq.groupBy(_ % 3).getOrElse(1, Nil), Model.filter(xs)(_ % 3 == 1))
  agree("sliding", seq.sliding(bound + 1, m.max(1)).toList, Model.windows(xs, bound + 1, m.max(1)))
  agree("grouped", seq.grouped(bound + 1).toList, Model.windows(xs, bound + 1, bound + 1))
  agree("startsWith", seq.startsWith(Model.take(xs, n)), true)
  agree("endsWith", seq.endsWith(other), Model.drop(xs, size - other.length) == other)
  agree("containsSlice", seq.containsSlice(Model.drop(Model.take(xs, m), n)), true)
  if n >= 0 && n < size then agree("updated", seq.updated(n, -1), Model.join(Model.take(xs, n), -1 :: Model.drop(xs, n + 1)))

def main(using Console): Unit =
  val random = Random(1)
  for round <- 0 until 120 do
    val xs = List.fill(if round % 10 == 0 then random.nextInt(110) else random.nextInt(8))(random.nextInt(10))
    compare("List", xs, xs, random)
    compare("Vector", xs.toVector, xs, random)
    compare("ArraySeq", xs.toArray.toSeq, xs, random)
    compare("Queue", Queue.from(xs), xs, random)
    compare("ArrayBuffer", mutable.ArrayBuffer.from(xs), xs, random)
    compare("ListBuffer", mutable.ListBuffer.from(xs), xs, random)
    val (start, end) = (random.between(-9, 9), random.between(-9, 9))
    val step = random.between(1, 4) * (if random.nextBoolean() then 1 else -1)
    val counted = List.unfold(start)(i => Option.when(if step > 0 then i < end else i > end)((i, i + step)))
    compare("Range", start until end by step, counted, random)
    compare("inclusive Range", start to end - step.sign by step, counted, random)
  println(compared > 40000) // out: true
