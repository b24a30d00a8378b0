def add(
    a: Int,
    b: Int,
): Int = a +
  b

def main(using Console): Unit =
  val leading = 1
    + 2
    * 3
  val logic =
    leading > 5
    && leading < 9
    || false
  val inParentheses = (1
    - 5)
  val negative = 3
  -negative
  println(add(leading, inParentheses))  // out: 3
  println(logic)                        // out: true
  println(
    if logic
    then "yes"
    else "no"
  )                                     // out: yes
  println(List(1, 2).map(n =>
    val twice = n * 2
    twice + 1
  ))                                    // out: List(3, 5)
