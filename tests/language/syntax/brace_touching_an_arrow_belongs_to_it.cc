class File

def arrows(c: File^, touching: Int ->{c} File, apart: Int -> {c} File): Unit =
  val pureResult: File = touching(1)
  val pureFunction: Int -> File^{c} = apart
  val notPureFunction: Int -> File = touching // error E0401
  val notPureResult: File = apart(1) // error E0401
