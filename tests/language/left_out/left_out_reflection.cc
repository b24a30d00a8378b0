def name(a: AnyRef) = a.getClass // error E0154
def literal = classOf[String] // error E0154
