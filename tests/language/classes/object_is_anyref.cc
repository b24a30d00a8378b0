def same(a: Object, b: AnyRef): Boolean = a eq b

class Thing extends Object

def main(using Console): Unit =
  val thing: AnyRef = Thing()
  val lock: Object = new Object
  println(List(same(thing, thing), same(thing, lock)))  // out: List(true, false)
