// The entries of a mutable sorted map or set.
package mutable

/** Iterators and ranges are snapshots, which a persistent tree gives for nothing, but its changes are slow. So the
  * entries move to a `FlatTree` after a run of changes without a snapshot, and back at the next snapshot. The run must
  * be long enough to pay for both moves. */
private[scala] final class SortedStore[K, V](ordering: Ordering[K], initial: SearchTree[K, V]):
  /** Empty while the entries are in `flat`. */
  private var persistent: SearchTree[K, V] = initial
  private var flat: Option[FlatTree[K, V]] = None
  private var changesSinceSnapshot: Int = 0

  def size: Int = flat.fold[Int](persistent.size)(tree => tree.size)
  def get(key: K): Option[V] = flat match
    case Some(tree) => tree.get(key)
    case _ => treeGet[K, V](persistent, key, ordering)

  def put(key: K, value: V): Unit = flat match
    case Some(tree) => tree.put(key, value)
    case _ => changeTo(treePut[K, V](persistent, key, value, ordering))

  /** Removes the key, and gives its value. */
  def extract(key: K): Option[V] = flat match
    case Some(tree) => tree.extract(key)
    case _ =>
      val previous = treeGet[K, V](persistent, key, ordering)
      if previous.isDefined then changeTo(treeRemove[K, V](persistent, key, ordering))
      previous

  def clear(): Unit =
    persistent = TreeTip
    flat = None
    changesSinceSnapshot = 0

  /** As `treeBeside`. */
  def beside[R](side: Int, isBelow: K => Boolean, f: (K, V) => R): Option[R] = flat match
    case Some(tree) => tree.beside[R](side, isBelow, f)
    case _ => treeBeside[K, V, R](persistent, side, isBelow, f)

  def snapshot(): SearchTree[K, V] =
    flat.foreach[Unit](tree => leave(tree))
    changesSinceSnapshot = 0
    persistent

  @cold private def leave(tree: FlatTree[K, V]): Unit =
    persistent = tree.toSearchTree
    flat = None

  private def changeTo(changed: SearchTree[K, V]): Unit =
    persistent = changed
    changesSinceSnapshot += 1
    if changesSinceSnapshot > changed.size / 2 + 32 then flatten()

  @cold private def flatten(): Unit =
    flat = new Some[FlatTree[K, V]](new FlatTree[K, V](ordering, persistent))
    persistent = TreeTip
