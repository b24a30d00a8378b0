class Oops extends Exception
def risky(): Int = throw Oops() // error E0303
def total: Int = base + 1

println(total) // error E0206
println(base) // error E0206
val base = 1
val quiet: () -> Unit = () => println("loud") // error E0401
@main def other(): Unit = () // error E0210
