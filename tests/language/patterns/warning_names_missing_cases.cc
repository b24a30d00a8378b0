enum Light:
  case Red, Amber, Green

def go(light: Light): Boolean = light match // warning E0320
  case Light.Green => true
  case Light.Red => false

def first(xs: Option[List[Int]]): Int = xs match // warning E0320
  case Some(x :: _) => x
  case None => 0

def complete(flags: (Boolean, Option[Light])): Int = flags match
  case (true, _) => 1
  case (false, Some(_)) => 2
  case (_, None) => 3
// err: Amber
// err: Some(Nil)
