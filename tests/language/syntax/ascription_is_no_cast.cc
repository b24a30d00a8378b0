def narrow(a: Any) = (a: Int) // error E0301
