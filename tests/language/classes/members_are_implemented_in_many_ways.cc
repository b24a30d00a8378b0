trait Module { def settings: AnyRef; var uses: Int; def toString: String }
class Counter { var uses = 0 }
object Main extends Counter with Module:
  case object settings

class Box[+T](value: T) { def show(render: T => String = _.toString) = render(value) }
class Sink[-T] { def count(items: List[T] = Nil) = items.length }

def main(using Console): Unit =
  val module: Module = Main
  module.uses += 2
  println(s"${module.settings} ${Main.settings} ${Main.uses}") // out: settings settings 2
  println((Box(1): Box[Any]).show() + Sink[Int]().count()) // out: 10
