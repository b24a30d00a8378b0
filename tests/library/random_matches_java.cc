// The expected numbers are those of `java.util.Random` on Java 17.

def main(using Console): Unit =
  val random = new Random(42)
  println(random.nextInt()) // out: -1170105035
  println(List(10, 16, 1500000000).map(random.nextInt(_))) // out: List(3, 10, 102948884)
  println(random.nextLong()) // out: 5694868678511409995
  println(random.nextDouble()) // out: 0.27707849007413665
  println(random.nextBoolean()) // out: true
  println(f"${random.nextGaussian()}%.9f ${random.nextGaussian()}%.9f") // out: -0.876115484 -0.104494437
  println(random.shuffle(List(1, 2, 3, 4, 5, 6))) // out: List(4, 5, 6, 3, 2, 1)
