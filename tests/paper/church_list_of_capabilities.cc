// Section 5.1: a list as its right fold. It is pure whatever its elements and the mapped function capture.
type Folder[T, R] =
  (item: T) => (rest: R) => R

type Fold[T] =
  [R] -> (step: Folder[T, R]) -> {step} (seed: R) -> R

def none[T]: Fold[T] =
  [R] => (step: Folder[T, R]) => (seed: R) => seed

def prepend[T](item: T, rest: Fold[T]): Fold[T] =
  [R] => (step: Folder[T, R]) => (seed: R) => step(item)(rest(step)(seed))

def convert[A, B](items: Fold[A])(f: {*} A -> B): Fold[B] =
  items[Fold[B]]((item: A) => (rest: Fold[B]) => prepend(f(item), rest))(none)

def main(console: Console): Unit =
  val numbers = prepend(1, prepend(2, prepend(3, none)))
  console.println(numbers[String](n => s => s"$n:$s")("end"))  // out: 1:2:3:end
  val jobs: Fold[{console} () -> Unit] = convert(numbers)(n => () => console.println(n * 10))
  val holder: () -> Fold[{console} () -> Unit] = () => jobs
  console.println(holder()[Int](job => count => { job(); count + 1 })(0))
// out: 30
// out: 20
// out: 10
// out: 3
