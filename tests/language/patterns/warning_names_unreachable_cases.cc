def size(xs: List[Int]): String = xs match
  case Nil => "none"
  case _ :: _ => "some"
  case List(_) => "one" // warning E0321

def digit(n: Int): String = n match
  case 1 | 2 => "small"
  case 2 => "two" // warning E0321
  case _ => "large"
