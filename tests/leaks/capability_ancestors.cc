// No ancestor of a capability class may take `this` for pure.
trait Put:
  def put(key: String): Unit

trait Later extends Put:
  def later: () -> Unit = () => put("x")
@capability class ThroughATrait extends Later: // error E0405
  def put(key: String): Unit = ()

open class Base:
  def me: Base = this
class ThroughAClass extends Base, Capability // error E0405

trait Needs:
  self: Put =>
  def later: () -> Unit = () => put("x")
@capability class ThroughASelfType extends Put, Needs: // error E0405
  def put(key: String): Unit = ()

@capability class OwnSelfType extends Put:
  self: Put =>
  def put(key: String): Unit = ()
  def later: () -> Unit = () => put("x") // error E0401

@capability class Thrown extends Exception // error E0405

trait Tracks extends Put:
  def later = () => put("x")
@capability class Safe extends Tracks:
  def put(key: String): Unit = ()
def lend[T](body: Safe => T): T = body(Safe())
def inside(): Unit = lend(tx => tx.later())
def outside(): Unit = lend(tx => tx.later)() // error E0402
