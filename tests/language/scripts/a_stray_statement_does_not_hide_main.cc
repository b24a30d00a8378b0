def main(using Console): Unit =
  println("first")
println("second") // error E0210
