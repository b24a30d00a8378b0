object First { def main(args: Array[String]): Unit = ??? }
object Second { def main(args: Array[String]): Unit = ??? }
object Third { def main(args: Array[String]): String = args(0) }
