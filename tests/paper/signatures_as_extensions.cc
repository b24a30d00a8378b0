// Section 5.3: the two interfaces written as extension methods, as the paper presents them.
trait Cursor[+A]:
  def advance(): Option[A]

extension [A](xs: List[A])
  def cursor: Cursor[A] = new Cursor[A]:
    var rest = xs
    def advance() = { val next = rest.headOption; rest = rest.drop(1); next }
  def followedBy[B >: A](more: {*} Cursor[B]): List[B] = xs ++ more.reduced(List[B]())(_ :+ _)

extension [A](it: {*} Cursor[A])
  def reduced[B](zero: B)(op: (B, A) => B): B = it.advance() match
    case Some(a) => it.reduced(op(zero, a))(op)
    case None => zero
  def skip(n: Int): {it} Cursor[A] = if n == 0 then it else { it.advance(); it.skip(n - 1) }
  def through[B](f: A => B): {it, f} Cursor[B] = new Cursor[B]:
    def advance() = it.advance().map(f)
  def andThen[B >: A](more: {*} Cursor[B]): {it, more} Cursor[B] = new Cursor[B]:
    def advance() = it.advance().orElse(more.advance())

def main(console: Console): Unit =
  val loud: {console} Cursor[Int] = List(1, 2, 3).cursor.skip(1).through(n => { console.print("."); -n })
  val all: List[Int] = List(0).followedBy(loud.andThen(List(9).cursor))
  console.println(all)  // out: ..List(0, -2, -3, 9)
