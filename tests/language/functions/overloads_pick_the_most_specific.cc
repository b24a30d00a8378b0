class Animal
class Cat extends Animal

def kind(n: Int) = "int"
def kind(n: Long) = "long"
def kind(n: Double) = "double"
def kind(s: String) = "string"
def kind(a: Animal) = "animal"
def kind(c: Cat) = "cat"
def kind(a: Int, b: Int) = "two"
def kind[T](xs: List[T]) = "list"

class Canvas:
  def draw(size: Int): String = draw(size, size)
  def draw(w: Int, h: Int): String = s"${w}x$h"
  def each(f: Int => Int): Int = f(1)
  def each(f: (Int, Int) => Int): Int = f(1, 2)

def main(using Console): Unit =
  val pet: Animal = Cat()
  println(List(kind(1), kind(1L), kind(1.0), kind("s"), kind('c')))  // out: List(int, long, double, string, int)
  println(List(kind(Cat()), kind(pet), kind(1, 2), kind(List(1))))   // out: List(cat, animal, two, list)
  println(Canvas().draw(2))                                          // out: 2x2
  println(Canvas().each(n => n + 1) + Canvas().each((a, b) => a + b))  // out: 5
  println(List("a").map(kind))                                       // out: List(string)
