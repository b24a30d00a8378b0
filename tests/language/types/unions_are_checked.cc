trait Named
trait Aged
val a: Int | String = 2.5 // error E0301
def b(id: Int | String): Int = id // error E0301
def c(id: Int | String) = id.length // error E0203
val d: "up" | "down" = "left" // error E0301
def e(text: String): "up" = text // error E0301
def f(named: Named): Named & Aged = named // error E0301
def g(id: Int | String | Boolean): Int = id match // warning E0320
  case n: Int => n
  case _: Boolean => 0
def h(console: Console): Int | (() -> Unit) = () => console.println("hidden") // error E0401
val i: (x: Int, y: Int) = (y = 1, x = 2) // error E0301
val j = (x = 1, x = 2) // error E0204
def k(point: (x: Int, y: Int)) = point.z // error E0203
// err: no case for `_: String`
