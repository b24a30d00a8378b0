trait Source { def next: Int }
trait Counted extends Source { abstract override def next = super.next + 1 }
class Alone extends Counted { override def next = 3 } // error E0313

open class Vague { def value: Any = 1 }
trait Exact extends Vague { def value: String }
class Mixed extends Vague, Exact // error E0312

trait Loose { def convert(n: Int): Any }
trait Tight { def convert(n: Int): String }
trait Both extends Tight, Loose
val text: String = ((n => n.toString): Both).convert(1)
val number: Both = n => n // error E0301

enum Holder[T <: AnyRef]:
  case Of[U](value: U) // error E0307
