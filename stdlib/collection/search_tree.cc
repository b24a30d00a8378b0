// The persistent AVL tree behind every sorted map and set.

private[scala] sealed abstract class SearchTree[+K, +V]:
  final def height: Int = this match
    case fork: TreeFork[K, V] => fork.levels
    case _ => 0
  final def size: Int = this match
    case fork: TreeFork[K, V] => fork.count
    case _ => 0

private[scala] object TreeTip extends SearchTree[Nothing, Nothing]

private[scala] final class TreeFork[+K, +V](
    val left: SearchTree[K, V], val key: K, val value: V, val right: SearchTree[K, V], val levels: Int, val count: Int)
    extends SearchTree[K, V]

private[scala] def forkOf[K, V](left: SearchTree[K, V], key: K, value: V, right: SearchTree[K, V]): SearchTree[K, V] =
  new TreeFork[K, V](left, key, value, right, math.max(left.height, right.height) + 1, left.size + right.size + 1)

/** The heights of the two sides may differ by two. */
private[scala] def balanced[K, V](left: SearchTree[K, V], key: K, value: V, right: SearchTree[K, V]): SearchTree[K, V] =
  left match
    case high: TreeFork[K, V] if high.levels > right.height + 1 =>
      high.right match
        case inner: TreeFork[K, V] if inner.levels > high.left.height =>
          val lower = forkOf[K, V](high.left, high.key, high.value, inner.left)
          forkOf[K, V](lower, inner.key, inner.value, forkOf[K, V](inner.right, key, value, right))
        case _ => forkOf[K, V](high.left, high.key, high.value, forkOf[K, V](high.right, key, value, right))
    case _ =>
      right match
        case high: TreeFork[K, V] if high.levels > left.height + 1 =>
          high.left match
            case inner: TreeFork[K, V] if inner.levels > high.right.height =>
              val upper = forkOf[K, V](inner.right, high.key, high.value, high.right)
              forkOf[K, V](forkOf[K, V](left, key, value, inner.left), inner.key, inner.value, upper)
            case _ => forkOf[K, V](forkOf[K, V](left, key, value, high.left), high.key, high.value, high.right)
        case _ => forkOf[K, V](left, key, value, right)

/** The heights of the two sides may differ by any amount. */
private[scala] def joined[K, V](left: SearchTree[K, V], key: K, value: V, right: SearchTree[K, V]): SearchTree[K, V] =
  left match
    case high: TreeFork[K, V] if high.levels > right.height + 1 =>
      balanced[K, V](high.left, high.key, high.value, joined[K, V](high.right, key, value, right))
    case _ =>
      right match
        case high: TreeFork[K, V] if high.levels > left.height + 1 =>
          balanced[K, V](joined[K, V](left, key, value, high.left), high.key, high.value, high.right)
        case _ => forkOf[K, V](left, key, value, right)

private[scala] def treeGet[K, V](tree: SearchTree[K, V], key: K, ord: Ordering[K]): Option[V] = tree match
  case fork: TreeFork[K, V] =>
    val side = ord.compare(key, fork.key)
    if side == 0 then new Some[V](fork.value) else treeGet[K, V](if side < 0 then fork.left else fork.right, key, ord)
  case _ => None

private[scala] def treePut[K, V](
    tree: SearchTree[K, V], key: K, value: V, ord: Ordering[K]): SearchTree[K, V] = tree match
  case fork: TreeFork[K, V] =>
    val side = ord.compare(key, fork.key)
    if side < 0 then balanced[K, V](treePut[K, V](fork.left, key, value, ord), fork.key, fork.value, fork.right)
    else if side > 0 then balanced[K, V](fork.left, fork.key, fork.value, treePut[K, V](fork.right, key, value, ord))
    else new TreeFork[K, V](fork.left, fork.key, value, fork.right, fork.levels, fork.count)
  case _ => new TreeFork[K, V](TreeTip, key, value, TreeTip, 1, 1)

private[scala] def treeRemove[K, V](tree: SearchTree[K, V], key: K, ord: Ordering[K]): SearchTree[K, V] = tree match
  case fork: TreeFork[K, V] =>
    val side = ord.compare(key, fork.key)
    if side < 0 then balanced[K, V](treeRemove[K, V](fork.left, key, ord), fork.key, fork.value, fork.right)
    else if side > 0 then balanced[K, V](fork.left, fork.key, fork.value, treeRemove[K, V](fork.right, key, ord))
    else glued[K, V](fork.left, fork.right)
  case _ => tree

/** Every key on the left is below every key on the right. */
private[scala] def glued[K, V](left: SearchTree[K, V], right: SearchTree[K, V]): SearchTree[K, V] =
  treeFirst[K, V](right).fold[SearchTree[K, V]](left): next =>
    joined[K, V](left, next.key, next.value, treeSlice[K, V](right, 1, right.size))

private[scala] def treeFilter[K, V](tree: SearchTree[K, V], p: (K, V) => Boolean): SearchTree[K, V] = tree match
  case fork: TreeFork[K, V] =>
    val left = treeFilter[K, V](fork.left, p)
    if p(fork.key, fork.value) then joined[K, V](left, fork.key, fork.value, treeFilter[K, V](fork.right, p))
    else glued[K, V](left, treeFilter[K, V](fork.right, p))
  case _ => tree

private[scala] def treeTransform[K, V, W](tree: SearchTree[K, V], f: (K, V) => W): SearchTree[K, W] = tree match
  case fork: TreeFork[K, V] =>
    val left = treeTransform[K, V, W](fork.left, f)
    forkOf[K, W](left, fork.key, f(fork.key, fork.value), treeTransform[K, V, W](fork.right, f))
  case _ => TreeTip

private[scala] def treeFirst[K, V](tree: SearchTree[K, V]): Option[TreeFork[K, V]] = tree match
  case fork: TreeFork[K, V] =>
    if fork.left.eq(TreeTip) then new Some[TreeFork[K, V]](fork) else treeFirst[K, V](fork.left)
  case _ => None

/** The entry beside a cut: for side 0 the last whose key is below it, and for side 1 the first whose key is not. */
private[scala] def treeBeside[K, V, R](
    tree: SearchTree[K, V], side: Int, isBelow: K => Boolean, f: (K, V) => R): Option[R] =
  def from(rest: SearchTree[K, V], nearest: SearchTree[K, V]): SearchTree[K, V] = rest match
    case fork: TreeFork[K, V] =>
      if isBelow(fork.key) then from(fork.right, if side == 0 then fork else nearest)
      else from(fork.left, if side == 0 then nearest else fork)
    case _ => nearest
  from(tree, TreeTip) match
    case fork: TreeFork[K, V] => new Some[R](f(fork.key, fork.value))
    case _ => None

/** How many keys, from the first on, pass the test. */
private[scala] def treeRank[K, V](tree: SearchTree[K, V], isBelow: K => Boolean): Int = tree match
  case fork: TreeFork[K, V] =>
    if isBelow(fork.key) then fork.left.size + 1 + treeRank[K, V](fork.right, isBelow)
    else treeRank[K, V](fork.left, isBelow)
  case _ => 0

private[scala] def treeSlice[K, V](tree: SearchTree[K, V], from: Int, until: Int): SearchTree[K, V] = tree match
  case fork: TreeFork[K, V] if from < until && from < fork.count && until > 0 =>
    val start = from.max(0)
    val after = fork.left.size + 1
    if start == 0 && until >= fork.count then fork
    else if until < after then treeSlice[K, V](fork.left, start, until)
    else if start >= after then treeSlice[K, V](fork.right, start - after, until - after)
    else
      val right = treeSlice[K, V](fork.right, 0, until - after)
      joined[K, V](treeSlice[K, V](fork.left, start, until), fork.key, fork.value, right)
  case _ => TreeTip

private[scala] final class TreeIterator[K, V](root: SearchTree[K, V]) extends Iterator[TreeFork[K, V]]:
  private var path: List[TreeFork[K, V]] = leftmostPath[K, V](root, Nil)
  private var remaining: Int = root.size
  override def knownSize: Int = remaining
  def hasNext: Boolean = !path.isEmpty
  def next(): TreeFork[K, V] = path match
    case fork :: above =>
      path = leftmostPath[K, V](fork.right, above)
      remaining -= 1
      fork
    case _ => exhausted()

private[scala] def leftmostPath[K, V](
    tree: SearchTree[K, V], above: List[TreeFork[K, V]]): List[TreeFork[K, V]] = tree match
  case fork: TreeFork[K, V] => leftmostPath[K, V](fork.left, new ::[TreeFork[K, V]](fork, above))
  case _ => above
