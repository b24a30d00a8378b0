// Each call on a child first tests for the leaves, both in a match and in methods.
enum Term:
  case Number(value: Int)
  case Slot(index: Int)
  case Negated(inner: Term)
  case Sum(left: Term, right: Term)
  case Quotient(left: Term, right: Term)
  case Choice(test: Term, yes: Term, no: Term)
import Term.*

def eval(term: Term, slots: Array[Int]): Int = term match
  case Negated(inner) => -eval(inner, slots)
  case Sum(left, right) => eval(left, slots) + eval(right, slots)
  case Number(value) => value
  case Quotient(left, right) => eval(left, slots) / eval(right, slots)
  case Choice(test, yes, no) => eval(if eval(test, slots) != 0 then yes else no, slots)
  case Slot(index) => { slots(0) += 1; slots(index) }

trait Node { def run(): Int }
class Leaf(n: Int) extends Node { def run() = n }
class Plus(a: Node, b: Node) extends Node { def run() = a.run() + b.run() }
class Times(a: Node, b: Node) extends Node { def run() = a.run() * b.run() }
class Minus(a: Node) extends Node { def run() = -a.run() }
class Last(a: Node, b: Node) extends Node { def run() = { a.run(); b.run() } }

def tree(n: Int): Node = n % 5 match
  case 0 => Leaf(n)
  case 1 => Minus(tree(n - 1))
  case 2 => Plus(tree(n - 1), tree(n + 3))
  case 3 => Times(tree(n - 1), tree(n + 2))
  case _ => Last(tree(n + 1), tree(n - 1))

def main(using Console): Unit =
  val term = Choice(Slot(0), Sum(Quotient(Number(20), Slot(0)), Negated(Choice(Number(0), Slot(9), Slot(1)))), Number(0))
  println(List.range(5, 10).map(tree(_).run()))
  println(eval(term, Array(0, 3)))
  println(eval(Sum(term, Slot(2)), Array(0, 3)))
// out: List(5, -5, 5, 50, 50)
// out: 7
// exit: 101
