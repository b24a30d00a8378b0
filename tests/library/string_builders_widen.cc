// A builder holds a byte a character until one needs more. Each operation here is once the first to meet such a one.
def main(using Console): Unit =
  val edits = List[StringBuilder => Any](
    _ += 'Ā', _ ++= "x😀", _(1) = '€', _.insert(1, "€é"), _.replace(0, 2, "😀"), _ += 'ÿ')
  for capacity <- List(0, 3, 9) do
    val results = edits.map: edit =>
      val text = StringBuilder(capacity) ++= "aé" += 'c'
      edit(text)
      (text ++= "" ++= "de" += 'f').reverseInPlace().deleteCharAt(0)
      text.substring(1) + text(0) + text.toCharArray.length
    println(results.mkString(" "))
  val reused = StringBuilder("😀")
  reused.clear()
  println((reused ++= "plain").toString == "plain")
// out: dĀcéae6 d😀xcéae7 dc€ae5 dcéé€ae7 dc😀e4 dÿcéae6
// out: dĀcéae6 d😀xcéae7 dc€ae5 dcéé€ae7 dc😀e4 dÿcéae6
// out: dĀcéae6 d😀xcéae7 dc€ae5 dcéé€ae7 dc😀e4 dÿcéae6
// out: true
