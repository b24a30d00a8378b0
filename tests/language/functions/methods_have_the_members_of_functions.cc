case class User(name: String, age: Int)
def add(a: Int, b: Int): Int = a + b

def main(using Console): Unit =
  println(List(("ann", 30)).map(User.apply.tupled))  // out: List(User(ann,30))
  println(add.curried(1)(2))                         // out: 3
