def size(writer: java.io.FileWriter): Int = writer // error E0301
// err: found `FileWriter`
def count(table: mutable.Set[Int]): Int = table // error E0301
// err: found `mutable.Set[Int]`
