case class Point(x: Int, y: Int)

def arity(p: Point): Int = p match { case Point(x) => x } // error E0315
def literal(n: Int): Int = n match { case "one" => 1; case _ => 0 } // error E0315
def twice(p: Point): Int = p match { case Point(a, a) => a } // error E0204
def inAlternative(p: Point): Int = p match { case Point(a, 0) | Point(0, a) => 1; case _ => 0 } // error E0315
