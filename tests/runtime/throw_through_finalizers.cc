// The exception and the references of the catching frame outlive the allocations of each finalizer on the way.
class Found(val path: List[Int]) extends Exception

def descend(path: List[Int], log: mutable.ArrayBuffer[String]): Int throws Found =
  if path.length == 4 then throw Found(path)
  try descend(path.length :: path, log) + 1
  finally log += path.mkString("<", "", ">")

def main(using Console): Unit =
  val log = mutable.ArrayBuffer.empty[String]
  val before = List("a", "b").map(_ + "!")
  val result = try List(descend(Nil, log)) catch case e: Found => e.path
  println(result)             // out: List(3, 2, 1, 0)
  println(log.mkString(" "))  // out: <210> <10> <0> <>
  println(before)             // out: List(a!, b!)
