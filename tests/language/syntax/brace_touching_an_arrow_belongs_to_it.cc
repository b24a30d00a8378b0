class File

def arrows(c: File^, touching: Int ->{c} File, apart: Int -> {c} File): Unit =
  val pureResult: File = touching(1)
  val pureFunction: Int -> File^{c} = apart
  val notPureFunction: Int -> File = touching // error E04
  val notPureResult: File = apart(1) // error E04
