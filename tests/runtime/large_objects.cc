// heavy: a gigabyte of arrays that start in the old space, among survivors that compaction slides over them
def main(using Console): Unit =
  var kept = List.empty[Array[String]]
  var dirt = 0L
  for round <- 0 until 1000 do
    val numbers = new Array[Long](120000 + round)
    dirt += numbers(0) + numbers(60000) + numbers(numbers.length - 1)
    for i <- 0 until numbers.length by 100 do numbers(i) = -1L
    numbers(numbers.length - 1) = -1L
    if round % 50 == 0 then
      val names = Array.tabulate(20000)(i => (i + round).toString)
      kept = names.clone() :: kept
  println(dirt)                                       // out: 0
  println(kept.map(_.map(_.toLong).sum).sum)          // out: 4189800000
