def known(items: Seq[Int]): Int = items match { case xs: List[Int] => xs.sum; case _ => 0 }
def wildcard(thing: AnyRef): Int = thing match { case xs: List[?] => xs.size; case _ => 0 }
def unknown(thing: AnyRef): Int = thing match { case xs: List[Int] => xs.sum; case _ => 0 } // error E0409

def sameScope(): Int =
  sealed trait Reply
  case class Yes(n: Int) extends Reply
  val reply: Reply = Yes(1)
  reply match { case Yes(n) => n }

def otherScope[T](thing: AnyRef): Int =
  class Local(val item: T)
  thing match { case _: Local => 1; case _ => 0 } // error E0410
