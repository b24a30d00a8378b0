// Passing into or out of generic code changes where a function has its boxes, and nothing else.

import scala.collection.mutable

class Port(val name: String, out: Console):
  def say(text: String): Unit = out.println(name + ": " + text)

class Bus[E](val console: Console):
  private var listeners: List[E ->{console} Unit] = Nil
  def on(listener: E ->{console} Unit): Unit = listeners = listeners :+ listener
  def off(listener: E ->{console} Unit): Unit = listeners = listeners.filter(_ != listener)
  def fire(event: E): Unit = listeners.foreach(_(event))

def same[A, B](f: A => B): A ->{f} B = f
def sameOfFunctions[A](f: (A => Int) => Int): (A => Int) ->{f} Int = f

def main(using console: Console): Unit =
  val port = Port("a", console)
  val greet: Port^ -> Unit = _.say("hello")
  val part: Port^ -> Unit = _.say("goodbye")
  val bus = Bus[Port^{console}](console)
  bus.on(greet)
  bus.on(part)
  bus.off(greet)
  bus.fire(port) // out: a: goodbye

  // A lambda that the program writes is a function of its own.
  bus.on(port => greet(port))
  bus.off(greet)
  bus.off(part)
  bus.fire(port) // out: a: hello

  val seen = mutable.Set[Any]()
  def note[A](f: A => Unit): Unit = seen += f.hashCode
  note[Port^{console}](greet)
  note[Port^{console}](greet)
  println(seen == Set(greet.hashCode)) // out: true

  val make: String => Port^{console} = name => Port(name, console)
  val made: String => Port^{console} = same[String, Port^{console}](make)
  println(made eq make) // out: true
  made("b").say("made") // out: b: made

  val measure: (Port^{console} => Int) => Int = f => f(port)
  val measured: (Port^{console} => Int) => Int = sameOfFunctions[Port^{console}](measure)
  println(measured == measure) // out: true
  println(measured(_.name.length)) // out: 1
