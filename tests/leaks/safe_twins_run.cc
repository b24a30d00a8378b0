trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

class Oops extends Exception

trait Sink[A]:
  def put(a: A): Int
def feed[A](a: A, sink: Sink[A]^): Int = sink.put(a)
def now[T](v: T, k: T => Int): Int = k(v)
def lend[T](v: T): (T => Int) -> Int = k => k(v)
val poke: Port^ -> Int = q => q.ping()

class Queue(p: Port^):
  private var jobs: List[() ->{p} Int] = Nil
  def add(n: Int): Unit = jobs = (() => n + p.ping()) :: jobs
  def run(): Int = jobs.map(job => job()).sum

class Agenda(p: Port^):
  val jobs = mutable.ArrayBuffer[() ->{p} Int]()
  def add(job: () ->{this} Int): Unit = { val n = job(); jobs += (() => n) }

sealed trait Tree[+A]
case object Leaf extends Tree[Nothing]
case class Node[A](left: Tree[A], item: A, right: Tree[A]) extends Tree[A]
def item[A](node: Node[A]): A = node.item
def root[A](tree: Tree[A]): Option[A] = tree match
  case node @ Node(_, _, _) => Some(item(node))
  case Leaf => None

def firstLive(ports: List[Int], outer: Port^): Port^ =
  for n <- ports do if n == outer.ping() then return outer
  new Port { def ping() = -1 }

def main(using console: Console): Unit = withPort: p =>
  println(feed(p, new Sink[Port^{p}] { def put(q: Port^{p}) = q.ping() + 1 }))  // out: 2
  println(now(p, poke))                                                          // out: 1
  val lent: (Port^ => Int) ->{p} Int = lend(p)
  println(lent(poke))                                                            // out: 1
  val queue = Queue(p)
  queue.add(10)
  queue.add(20)
  println(queue.run())                                                           // out: 32
  println(root(Node(Leaf, p, Leaf)).map(_.ping()))                               // out: Some(1)
  println(firstLive(List(0, 1), p).ping())                                       // out: 1
  val handlers = mutable.ArrayBuffer(() => println("first"))
  handlers += (() => println(p.ping()))
  handlers.foreach(handler => handler())                                         // out: first
                                                                                 // out: 1
  val stale = try List(() => throw Oops()) catch case _: Oops => Nil
  println(stale.length)                                                          // out: 1
  val agenda = Agenda(p)
  agenda.add(() => p.ping() + 1)
  agenda.jobs += (() => p.ping() + 2)
  println(agenda.jobs.map(job => job()))                                         // out: ArrayBuffer(2, 3)
  class Adds { def put(q: Port^{p}): Int = q.ping() + 5 }
  class Joined extends Adds with Sink[Port^{p}]
  class Replaced extends Adds with Sink[Port^{p}] { override def put(q: Port^{p}): Int = super.put(q) * 2 }
  println(List(feed(p, Joined()), feed(p, Replaced()), Adds().put(p)))           // out: List(6, 12, 6)
