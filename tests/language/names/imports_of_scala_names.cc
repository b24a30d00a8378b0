import language.experimental.captureChecking
import scala.language.experimental.saferExceptions
import annotation.{constructorOnly, tailrec}
import scala.annotation.capability
import compiletime.uninitialized
import caps.*
import collection.mutable.ArrayBuffer
import scala.collection.immutable.Map
import scala.math.{Pi, max}
import scala.util.Random
import util.boundary.break

@tailrec def last(n: Int): Int = if n < 10 then n else last(n / 10)

def main(using Console): Unit =
  println(ArrayBuffer(max(last(987), Pi.toInt)))           // out: ArrayBuffer(9)
  println(scala.math.abs(-2) + scala.List(1).size)         // out: 3
  println(scala.collection.mutable.HashMap(1 -> 2).size)   // out: 1
  println(boundary[Int] { break(Random(1).nextInt(1)) })   // out: 0
