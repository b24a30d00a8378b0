def name(a: AnyRef) = a.getClass // error E01
def literal = classOf[String] // error E01
