def cast(a: Any): Int = a.asInstanceOf[Int] // error E0111
// err: match
