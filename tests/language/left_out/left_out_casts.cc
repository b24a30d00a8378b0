def cast(a: Any): Int = a.asInstanceOf[Int] // error E01
// err: match
