def main(using Console): Unit =
  val n = 2
  println("""a "quoted" \n""")  // out: a "quoted" \n
  println(s"""|first $n
              |  second""".stripMargin)
  // out: first 2
  // out:   second
  println("""ends in a quote"""")  // out: ends in a quote"
