case class Box(width: Int, height: Int)
def a(box: Box) = box match { case Box(depth = d) => d } // error E0315
def b(box: Box) = box match { case Box(width = w, h) => w + h } // error E0315
def c(box: Box) = box match { case Box(width = w, width = v) => w + v } // error E0315
def d(xs: List[Int]) = xs match { case List(head = h) => h } // error E0315
def e(n: Int) = n match { case (first = x) => x } // error E0315
def f(n: Int) = n match { case s"$digits" => digits } // error E0315
def g(text: String) = text match { case f"$digits" => digits } // error E0117
