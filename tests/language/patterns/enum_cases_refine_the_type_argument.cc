enum Term[T]:
  case Number(n: Int) extends Term[Int]
  case IsZero(t: Term[Int]) extends Term[Boolean]
  case Choose[A](test: Term[Boolean], yes: Term[A], no: Term[A]) extends Term[A]

def eval[T](term: Term[T]): T = term match
  case Term.Number(n) => n
  case Term.IsZero(t) => eval(t) == 0
  case Term.Choose(test, yes, no) => if eval(test) then eval(yes) else eval(no)

def main(using Console): Unit =
  import Term.*
  println(eval(Choose(IsZero(Number(0)), Number(4), Number(5))) + 1)  // out: 5
