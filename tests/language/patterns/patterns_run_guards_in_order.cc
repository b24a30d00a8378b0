def main(using Console): Unit =
  def test(label: String, result: Boolean) = { print(label); result }
  def scrutinee = { print("s"); (1, Option("x")) }
  val picked = scrutinee match
    case (2, _) if test("a", true) => 1
    case (_, Some(_)) if test("b", false) => 2
    case (1, _) if test("c", false) => 3
    case (_, Some("x")) if test("d", true) => 4
    case _ => 5
  println(picked)  // out: sbcd4
