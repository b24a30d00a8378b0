import scala.util.NotGiven
import scala.math.Ordered.orderingToOrdered

trait Label[T]:
  def text: String
object Label:
  given Label[Int] with
    def text = "number"
  given [T]: Label[List[Option[T]]] = new Label[List[Option[T]]] { def text = "options" }

def unlabelled[T](using NotGiven[Label[T]]): String = "none"
def distinct[A, B](a: A, b: B)(using NotGiven[A =:= B]): String = s"$a$b"
def smaller[T](a: T, b: T)(implicit view: T => Ordered[T]): T = if a < b then a else b

def main(using Console): Unit =
  println(unlabelled[String] + distinct(1, "x")) // out: none1x
  println(Label.given_Label_Int.text + Label.given_Label_List[Int].text) // out: numberoptions
  println(smaller("b", "a") + smaller(2, 3)) // out: a2
