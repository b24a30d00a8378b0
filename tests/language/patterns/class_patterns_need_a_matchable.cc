class Point(val x: Int)

def onAny(value: Any): Int = value match { case p: Point => p.x; case _ => 0 } // error E0408
def onParameter[T](value: T): Int = value match { case p: Point => p.x; case _ => 0 } // error E0408
def onMatchable(value: Matchable): Int = value match { case p: Point => p.x; case _ => 0 }
def onBounded[T <: AnyRef](value: T): Int = value match { case p: Point => p.x; case _ => 0 }
def builtIn(value: Any): Int = value match { case n: Int => n; case "one" => 1; case _ => 0 }
