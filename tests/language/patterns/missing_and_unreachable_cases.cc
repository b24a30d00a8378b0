enum Light { case Red, Amber, Green }
sealed trait Tree
case object Leaf extends Tree
case class Fork(left: Tree, right: Tree) extends Tree
object Whole { def unapply(n: Int): Some[Int] = Some(n) }

def lacksOne(light: Light) = light match // warning E0320
  case Light.Red | Light.Green => 1
def guardsDoNotCount(o: Option[Int]) = o match // warning E0320
  case Some(n) if n > 0 => n
  case None => 0
def nested(tree: Tree) = tree match // warning E0320
  case Leaf | Fork(Leaf, _) => 1
  case Fork(_, Leaf) => 2
def pairs(a: Boolean, b: Boolean) = (a, b) match
  case (true, _) => 1
  case (_, true) => 2
  case (false, false) => 3
  case _ => 4 // warning E0321
def lists(xs: List[Int]) = xs match
  case List() | List(_) => 0
  case _ :: _ :: _ => 2
def numbers(n: Int) = n match
  case 1 | 2 => 1
  case 2 => 2 // warning E0321
def totalExtractor(o: Option[Int]) = o match
  case Some(Whole(n)) => n
  case None => 0
def unchecked(light: Light) = (light: @unchecked) match
  case Light.Red => 1
