trait Device
class Printer extends Device

def kept(device: Device^): Option[Printer^{device}] = device match
  case printer: Printer => Some(printer)
  case _ => None

def lost(device: Device^): Printer = device match { case printer: Printer => printer; case _ => Printer() } // error E0401
