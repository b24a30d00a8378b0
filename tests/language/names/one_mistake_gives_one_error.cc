import nowhere.helper // error E0201

class Orphan extends Missing: // error E0202
  override def inherited: Int = alsoInherited + 1

def unknownName = List(1, 2).map(n => n + totl).filter(_ > 0).sum // error E0201
def unknownMember = List(1, 2).mapp(n => n + 1).length // error E0203
def usesTheBrokenOnes = unknownName + unknownMember.whatever + helper(1) + Orphan().anything
def badArgument = List(1).foldLeft(0)((a, b, c) => a + b + c) + 1 // error E0301
def badPattern(o: Option[Int]) = o match
  case Som(n) => n + 1 // error E0201
  case None => 0
def badType(x: Strin): Int = x.length + x(1) // error E0202
def badElement: List[Int] = List(1, "two", 3) // error E0301
def badBranch(flag: Boolean): Int =
  if flag then 1
  else "none" // error E0301
def badLoop(using Console) = for (a, b) <- unknown; c <- a do println(b + c) // error E0201
def recursive(n: Int) = if n == 0 then 1 else n * recursive(n - 1) // error E0308
def stillChecked: String = 1 // error E0301
