import scala.util.NotGiven

given Int = 1
val absent = summon[NotGiven[Int]] // error E0302
