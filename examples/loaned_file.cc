// The loan pattern: a resource is opened, lent to a function, and closed. Capture checking keeps the borrower from
// holding on to it. `withWriter` is such a loan, and a loan of one's own needs nothing more than the same signature.

/** A log file that numbers its entries. */
@capability class Journal(out: Writer):
  private var count = 0
  def record(entry: String): Unit =
    count += 1
    out.write(s"$count. $entry\n")

def withJournal[T](path: String)(op: Journal => T)(using fs: FileSystem): T throws IOError =
  fs.withWriter(path): out =>
    try op(Journal(out))
    finally out.write("closed\n")

def main(using console: Console, fs: FileSystem): Unit =
  try
    // A `List` is strict: its `map` has finished with the journal by the time it returns.
    val squares = withJournal("journal.txt"): journal =>
      List(3, 4).map: n =>
        journal.record(s"squaring $n")
        n * n
    // With `Iterator(3, 4)` in its place, the entries would be written after the file was closed. The result would
    // have the type `Iterator[Int]^{journal}`, and the program would be refused.
    println(squares)
    print(fs.readText("journal.txt"))
  catch case e: IOError => eprintln(e.getMessage)

// out: List(9, 16)
// out: 1. squaring 3
// out: 2. squaring 4
// out: closed
