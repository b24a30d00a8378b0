trait Show[A] { def show(a: A): String }

object Show {
  implicit val int: Show[Int] = n => s"#$n"
  implicit def list[A](implicit item: Show[A]): Show[List[A]] = _.map(item.show).mkString
}

def main(implicit console: Console): Unit = println(implicitly[Show[List[Int]]].show(List(1, 2)))  // out: #1#2
