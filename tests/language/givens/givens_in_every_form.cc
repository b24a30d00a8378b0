trait Default[T]:
  def value: T

given Default[Int] with
  def value = 7
given text: Default[String] = new Default[String] { def value = "s" }
given Default[Boolean]:
  def value = true
given [T](using inner: Default[T]): Default[List[T]] with
  def value = List(inner.value)
given pair[A: Default, B: Default]: Default[(A, B)] with
  def value = (default[A], default[B])
given [T: Default] => Default[Option[T]]:
  def value = Some(default[T])

def default[T: Default]: T = summon[Default[T]].value
def anonymous(using Default[String]): String = default[String] + "!"

def main(using Console): Unit =
  println(default[(Int, List[Option[Boolean]])])  // out: (7,List(Some(true)))
  println(anonymous + text.value)                 // out: s!s
  println(anonymous(using new Default[String] { def value = "own" }))  // out: own!
