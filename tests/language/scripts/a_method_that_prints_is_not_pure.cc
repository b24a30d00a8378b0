class Dog:
  def bark(): Unit = println("woof")
class Tag:
  override def toString = { println("asked"); "tag" } // error E0407

val rex = Dog()
val quiet: () -> Unit = () => rex.bark() // error E0401
val silent: Dog -> Unit = _.bark() // error E0401
println(rex)
