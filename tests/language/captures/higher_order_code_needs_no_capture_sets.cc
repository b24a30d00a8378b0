type Handler = String => String

def logged(next: Handler)(using Console): Handler = request => { print(s"[$request]"); next(request) }
def shouting(next: Handler): Handler = request => next(request).toUpperCase

def memoised[A, B](f: A => B): A => B =
  val cache = mutable.Map.empty[A, B]
  a => cache.getOrElseUpdate(a, f(a))

def fix[A, B](f: (A => B) => A => B): A => B = a => f(fix(f))(a)

case class Rule(name: String, test: Int => Boolean)

def main(using Console): Unit =
  val serve = memoised(logged(shouting(request => s"ok $request ")))
  println(serve("a") + serve("a") + "done")                                  // out: [a]OK A OK A done
  println(fix[Int, Int](self => n => if n == 0 then 1 else n * self(n - 1))(5))  // out: 120
  val rules = List(Rule("even", _ % 2 == 0), Rule("big", _ > 10))
  println(rules.filter(_.test(4)).map(_.name))                               // out: List(even)
  val commands = Map("greet" -> (() => println("hello")))
  commands.get("greet").foreach(_())                                         // out: hello
