class Oops extends Exception

def find(rows: List[List[Int]], wanted: Int): String =
  rows.zipWithIndex.foreach: (row, r) =>
    row.foreach(n => if n == wanted then return s"row $r")
  "nowhere"

def throughTry(): Int =
  try Option.empty[Int].getOrElse(return 1) catch case _: Exception => 2
  3

def fromLocalDef(): Int =
  def inner(): Int = return 10
  inner() + 1

def main(using Console): Unit =
  println(List(3, 9).map(find(List(List(1), List(2, 3)), _)))  // out: List(row 1, nowhere)
  println(throughTry() + fromLocalDef())                       // out: 12
