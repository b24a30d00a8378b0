// A record of more than 64 words, whose references lie between numbers.
class Wide(
    val s0: String, val n0: Int, val s1: String, val n1: Long, val s2: String, val n2: Double,
    val s3: String, val n3: Int, val s4: String, val n4: Long, val s5: String, val n5: Double,
    val s6: String, val n6: Int, val s7: String, val n7: Long, val s8: String, val n8: Double,
    val s9: String, val n9: Int, val s10: String, val n10: Long, val s11: String, val n11: Double,
    val s12: String, val n12: Int, val s13: String, val n13: Long, val s14: String, val n14: Double,
    val s15: String, val n15: Int, val s16: String, val n16: Long, val s17: String, val n17: Double,
    val s18: String, val n18: Int, val s19: String, val n19: Long, val s20: String, val n20: Double,
    val s21: String, val n21: Int, val s22: String, val n22: Long, val s23: String, val n23: Double,
    val s24: String, val n24: Int, val s25: String, val n25: Long, val s26: String, val n26: Double,
    val s27: String, val n27: Int, val s28: String, val n28: Long, val s29: String, val n29: Double,
    val s30: String, val n30: Int, val s31: String, val n31: Long, val s32: String, val n32: Double,
    val s33: String, val n33: Int, val s34: String, val n34: Long, val s35: String, val n35: Double,
    val s36: String, val n36: Int, val s37: String, val n37: Long, val s38: String, val n38: Double,
    val s39: String, val n39: Int)

def make(k: Int): Wide =
  Wide(
    (k + 0).toString, 0, (k + 1).toString, 1, (k + 2).toString, 2, (k + 3).toString, 3, (k + 4).toString, 4,
    (k + 5).toString, 5, (k + 6).toString, 6, (k + 7).toString, 7, (k + 8).toString, 8, (k + 9).toString, 9,
    (k + 10).toString, 10, (k + 11).toString, 11, (k + 12).toString, 12, (k + 13).toString, 13,
    (k + 14).toString, 14, (k + 15).toString, 15, (k + 16).toString, 16, (k + 17).toString, 17,
    (k + 18).toString, 18, (k + 19).toString, 19, (k + 20).toString, 20, (k + 21).toString, 21,
    (k + 22).toString, 22, (k + 23).toString, 23, (k + 24).toString, 24, (k + 25).toString, 25,
    (k + 26).toString, 26, (k + 27).toString, 27, (k + 28).toString, 28, (k + 29).toString, 29,
    (k + 30).toString, 30, (k + 31).toString, 31, (k + 32).toString, 32, (k + 33).toString, 33,
    (k + 34).toString, 34, (k + 35).toString, 35, (k + 36).toString, 36, (k + 37).toString, 37,
    (k + 38).toString, 38, (k + 39).toString, 39)

def main(using Console): Unit =
  val all = List.tabulate(30)(k => make(k * 100))
  println(all.map(w => w.s0.toInt + w.s31.toInt + w.s39.toInt).sum)   // out: 132600
  println(s"${all.last.n37} ${all.last.n38} ${all.last.n39}")         // out: 37 38.0 39
