sealed trait Expr
case class Num(n: Int) extends Expr
case class Add(left: Expr, right: Expr) extends Expr
case class Mul(left: Expr, right: Expr) extends Expr
case object X extends Expr

def simplify(e: Expr): Expr = e match
  case Add(Num(0), other) => simplify(other)
  case Mul(zero @ Num(0), _) => zero
  case Mul(Num(1), inner @ (X | Num(_))) => inner
  case Add(a, b) if a == b => Mul(Num(2), simplify(a))
  case sum: Add => sum.copy(right = simplify(sum.right))
  case _: Mul | _: Num | X => e

def fizz(n: Int): String = (n % 3, n % 5) match
  case (0, 0) => "fizzbuzz"
  case (0, _) | (_, 0) => "one of them"
  case _ => n.toString

def main(using Console): Unit =
  println(simplify(Add(Num(0), Mul(Num(1), X))))   // out: X
  println(simplify(Add(X, Mul(Num(0), X))))        // out: Add(X,Num(0))
  println(simplify(Add(X, X)))                     // out: Mul(Num(2),X)
  println(List(15, 5, 7).map(fizz))                // out: List(fizzbuzz, one of them, 7)
