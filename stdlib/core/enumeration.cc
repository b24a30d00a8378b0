// Scala 2's enumerations: `object Suit extends Enumeration { val Hearts, Spades = Value }`.

/** A set of named, numbered values. Each takes the name of the `val` that holds it. All enumerations share one class
  * of values, so the checker does not tell `Suit.Value` from `Rank.Value`, as it does two `enum`s. */
abstract class Enumeration(initial: Int = 0):
  this: Enumeration^ =>

  type Value = EnumerationValue
  /** A value of your own class, with fields, extends this one. */
  type Val = EnumerationValue
  type ValueSet = SortedSet[Value]

  protected var nextId: Int = initial
  private var byId: TreeMap[Int, Value] = TreeMap.empty[Int, Value]

  protected def Value: Value = Value(nextId, "")
  protected def Value(id: Int): Value = Value(id, "")
  protected def Value(name: String): Value = Value(nextId, name)
  protected def Value(id: Int, name: String): Value =
    val value = new EnumerationValue(id, name)
    register(value)
    value

  /** In the order of their ids. */
  def values: ValueSet =
    new ValueSetOf(toString, byId.valuesIterator.foldLeft[ValueSet](TreeSet.empty[Value])((set, value) => set + value))
  /** One more than the highest id. */
  def maxId: Int = byId.lastOption.fold[Int](initial)(entry => entry._1 + 1)
  /** Panics if no value has this id. */
  def apply(id: Int): Value = byId.getOrElse[Value](id, noSuchElement("key not found: " + id))
  /** Panics if no value has this name. */
  def withName(name: String): Value =
    byId.valuesIterator.find(_.toString == name).getOrElse[Value](noSuchElement("No value found for '" + name + "'"))
  override def toString: String = defaultToString(this).takeWhile(char => char != '@' && char != '$')

  private[scala] def register(value: Value): Unit =
    if value.assignedId == Int.MinValue then value.assignedId = nextId
    assert(!byId.contains(value.id), "Duplicate id: " + value.id)
    nextId = value.id + 1
    value.isRegistered = true
    byId = byId.updated[Value](value.id, value)

/** What an `Enumeration` calls `Value`. Without an id or a name, it gets them from the `val` that holds it. */
class EnumerationValue(private[scala] var assignedId: Int, private[scala] var assignedName: String)
    extends Ordered[EnumerationValue]:
  this: EnumerationValue =>

  private[scala] var isRegistered: Boolean = false

  def this() = this(Int.MinValue, "")
  def this(id: Int) = this(id, "")
  def this(name: String) = this(Int.MinValue, name)

  def id: Int = assignedId
  def compare(that: EnumerationValue): Int = id.compare(that.id)
  override def hashCode: Int = id
  override def toString: String = assignedName

private[scala] final class ValueSetOf(owner: String, values: TreeSet[EnumerationValue])
    extends TreeSet[EnumerationValue](values.tree, values.ordering):
  override protected def className: String = owner + ".ValueSet"

/** The compiler passes the value of each `val` of an enumeration through this. */
private[scala] def namedEnumerationValue[V <: EnumerationValue](owner: Enumeration^, value: V, name: String): V =
  if value.assignedName.isEmpty then value.assignedName = name
  if !value.isRegistered then owner.register(value)
  value
