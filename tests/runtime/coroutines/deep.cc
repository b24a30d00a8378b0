// Deep stacks have marks, which must survive collections, throws, and being copied out.
class Oops extends Exception

def descend(depth: Int, emit: Int => Unit): Int =
  val mine = Some(depth)
  if depth % 25000 == 0 then emit(depth)
  val below = if depth == 0 then 0 else descend(depth - 1, emit)
  if depth % 25000 == 0 then emit(depth)
  below + (if List(mine).contains(Some(depth)) then 1 else 0)

def churn(): Int = Array.fill(40)(Array.ofDim[Long](4000)).length

def main(using Console): Unit =
  val deep = Iterator.generate[Int](emit => emit(descend(100000, emit)))
  val crowd = scala.collection.mutable.Buffer.empty[Iterator[Int]]
  for depth <- deep do
    print(s"$depth ")
    churn()
  println("end") // out: 100000 75000 50000 25000 0 0 25000 50000 75000 100000 100001 end

  // These get their stacks while all are shallow, so some of them share one.
  crowd ++= List.tabulate(130)(n => Iterator.generate[Int] { emit => emit(0); if n % 64 < 2 then emit(descend(25000, emit)) })
  crowd.foreach(_.next())
  println(List.fill(5) { churn(); crowd.flatMap(_.nextOption()).sum }) // out: List(150000, 0, 0, 150000, 150006)

  val thrown = Iterator.generate[Int]: emit =>
    try descend(100000, depth => { emit(depth); if depth == 0 then throw Oops() }) catch case _: Oops => emit(descend(50000, _ => churn()))
  println(thrown.map(depth => depth + churn() * 0).toList) // out: List(100000, 75000, 50000, 25000, 0, 50001)
