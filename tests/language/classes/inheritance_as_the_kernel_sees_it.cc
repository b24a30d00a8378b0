// Capture sets must agree wherever two methods meet, and not only where one is written to override the other.
trait Base { def job: () => Int = () => 1 }
trait Pure extends Base { override def job: () -> Int = () => 2 }
trait Relies extends Pure { override def job: () -> Int = super.job }
trait Impure extends Base { override def job: () => Int = () => 3 }
class Stacked extends Pure, Impure, Relies // error E0411

trait TakesPure { def run(job: () -> Int): Int = 1 }
trait TakesAny extends TakesPure { def run(job: () => Int): Int }
class DeclaredLater extends TakesAny // error E0411

open class Gives { def job: () => Int = () => 1 }
trait Promises { def job: () -> Int }
abstract class Between extends Gives, Promises
class MetInAParent extends Between // error E0411

class Dropped(@constructorOnly c: Console, val job: () ->{c} Unit) // error E0412
