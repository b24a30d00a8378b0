// The first three loops work in vectors. The last two use their sums on the way, and must not.
@noinline def total(a: Array[Int]): Int = a.sum

@noinline def dot(a: Array[Int], b: Array[Int]): Int =
  var sum = 5
  for i <- a.indices do sum += a(i) * b(i)
  sum

@noinline def doubled(a: Array[Int]): Int =
  var sum = 0
  for i <- a.indices do
    a(i) += a(i)
    sum += a(i)
  sum

@noinline def running(a: Array[Int]): Int =
  var sum = 0
  for i <- a.indices do
    sum += a(i)
    a(i) = sum
  sum

@noinline def growing(a: Array[Int]): Int = a.foldLeft(1)((sum, x) => sum + (x ^ sum))

def main(using Console): Unit =
  for size <- List(0, 16, 17, 18, 70) do
    val a = Array.tabulate(size)(i => i * 123456789)
    println(List(total(a), dot(a, a.reverse), doubled(a), running(a), growing(a)))
// out: List(0, 5, 0, 0, 1)
// out: List(1929912792, -874109771, -435141712, -435141712, -124564428)
// out: List(-389745880, -1368202387, -779491760, -779491760, 565048984)
// out: List(1709019533, 76144053, -876928230, -876928230, 197446682)
// out: List(1795402011, 1528857145, -704163274, -704163274, -405234762)
