def inferred(a: Any): Int = a.asInstanceOf // error E0111
// err: write the type
