def count(table: Map[String, Int]): Int = table.size

def mixed: Int = count(mutable.Map("a" -> 1)) // error E0301
// err: mutable.Map[String, Int]
