def same[A](value: A): A = value
def longer[S <: Seq[Int]](a: S, b: S): S = if a.size < b.size then b else a
def both(wrap: [T] => T => Option[T]) = (wrap(1), wrap("a"))
def orElse[A](value: A = List(1, 2)): A = value
case class Slot[A](content: A = "a" * 2)
object Origin
def width[N <: Int: ValueOf]: Int = valueOf[N]

def main(using Console): Unit =
  val keep: [A] => A => A = same
  val pick: [S <: Seq[Int]] => (S, S) => S = longer
  println(s"${keep(1)} ${keep("a")} ${pick(List(1), List(2, 3))} ${both(Option.apply)}") // out: 1 a List(2, 3) (Some(1),Some(a))
  println(s"${orElse().sum} ${orElse(true)} ${Slot().content.length} ${Slot(1)}") // out: 3 true 2 Slot(1)
  println(s"${width[8]} ${valueOf["up"]} ${valueOf[Origin.type] == Origin}") // out: 8 up true
