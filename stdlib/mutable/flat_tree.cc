// An AVL tree that changes in place.
package mutable

/** A node is an index into flat arrays, so a change allocates nothing. Node 0 is the empty tree. `links` has four
  * numbers for each node: its left and right child, its height, and a spare one, which in node 0 is the root. A
  * place is an index into `links` that holds a node, and a side is 0 for left or 1 for right. */
private[scala] final class FlatTree[K, V](ordering: Ordering[K], initial: SearchTree[K, V]):
  private var keys: Array[K] = new Array[K](initial.size + 1)
  private var values: Array[V] = new Array[V](keys.length)
  private var links: Array[Int] = new Array[Int](4 * keys.length)
  private var nodesUsed: Int = 1
  /** Removed nodes form a list through their left links. */
  private var firstFree: Int = 0
  private var live: Int = 0
  /** The places from the root down to a change. No tree that fits in an array is higher. */
  private val path: Array[Int] = new Array[Int](48)
  private var depth: Int = 0
  links(rootPlace) = copied(initial)

  def size: Int = live
  def toSearchTree: SearchTree[K, V] = searchTreeAt(links(rootPlace))

  def get(key: K): Option[V] =
    val node = links(placeOf(key))
    if node == 0 then None else new Some[V](values(node))

  def put(key: K, value: V): Unit =
    val place = placeOf(key)
    if links(place) != 0 then values(links(place)) = value
    else
      val node = newLeaf(key, value)
      links(place) = node
      rebalancePath()

  /** Removes the key, and gives its value. */
  def extract(key: K): Option[V] =
    val place = placeOf(key)
    if links(place) == 0 then None
    else
      val value = values(links(place))
      removeAt(place)
      new Some[V](value)

  /** As `treeBeside`. */
  def beside[R](side: Int, isBelow: K => Boolean, f: (K, V) => R): Option[R] =
    var nearest = 0
    var node = links(rootPlace)
    while node != 0 do
      val onward = if isBelow(keys(node)) then 1 else 0
      if onward != side then nearest = node
      node = child(node, onward)
    if nearest == 0 then None else new Some[R](f(keys(nearest), values(nearest)))

  private def rootPlace: Int = 3
  private def child(node: Int, side: Int): Int = links(4 * node + side)
  private def height(node: Int): Int = links(4 * node + 2)
  private def updateHeight(node: Int): Unit =
    links(4 * node + 2) = height(child(node, 0)).max(height(child(node, 1))) + 1

  /** Where the key is or belongs. It leaves the places above that in `path`. */
  private def placeOf(key: K): Int =
    var steps = 0
    var place = rootPlace
    var order = 1
    while order != 0 && links(place) != 0 do
      val node = links(place)
      order = ordering.compare(key, keys(node))
      if order != 0 then
        path(steps) = place
        steps += 1
        place = 4 * node + 1 + (order >> 31)
    depth = steps
    place

  private def newLeaf(key: K, value: V): Int =
    val node = if firstFree != 0 then firstFree else nodesUsed
    if node == keys.length then grow()
    if node == firstFree then firstFree = child(node, 0) else nodesUsed += 1
    keys(node) = key
    values(node) = value
    links(4 * node) = 0
    links(4 * node + 1) = 0
    links(4 * node + 2) = 1
    live += 1
    node

  @cold private def grow(): Unit =
    if keys.length >= (1 << 28) then panic("the sorted collection is full")
    keys = keys.resized(2 * keys.length)
    values = values.resized(keys.length)
    links = links.resized(4 * keys.length)

  /** A node with two children takes over the entry of its successor, which goes in its stead. */
  private def removeAt(found: Int): Unit =
    val node = links(found)
    var place = found
    if child(node, 0) != 0 && child(node, 1) != 0 then
      var next = 4 * node + 1
      while links(next) != 0 do
        path(depth) = place
        depth += 1
        place = next
        next = 4 * links(place)
      keys(node) = keys(links(place))
      values(node) = values(links(place))
    val gone = links(place)
    links(place) = child(gone, 0).max(child(gone, 1))
    keys.unset(gone)
    values.unset(gone)
    links(4 * gone) = firstFree
    firstFree = gone
    live -= 1
    rebalancePath()

  /** Nothing changes above a subtree that keeps its height. */
  private def rebalancePath(): Unit =
    while depth > 0 do
      depth -= 1
      val place = path(depth)
      val node = links(place)
      val before = height(node)
      val lean = height(child(node, 1)) - height(child(node, 0))
      if lean.abs < 2 then updateHeight(node)
      else
        val side = if lean < 0 then 0 else 1
        val high = child(node, side)
        if height(child(high, 1 - side)) > height(child(high, side)) then raiseChild(4 * node + side, 1 - side)
        raiseChild(place, side)
      if height(links(place)) == before then depth = 0

  private def raiseChild(place: Int, side: Int): Unit =
    val node = links(place)
    val raised = child(node, side)
    links(4 * node + side) = child(raised, 1 - side)
    links(4 * raised + 1 - side) = node
    links(place) = raised
    updateHeight(node)
    updateHeight(raised)

  /** The arrays must have room for it. */
  private def copied(tree: SearchTree[K, V]): Int = tree match
    case fork: TreeFork[K, V] =>
      val node = newLeaf(fork.key, fork.value)
      links(4 * node) = copied(fork.left)
      links(4 * node + 1) = copied(fork.right)
      updateHeight(node)
      node
    case _ => 0

  private def searchTreeAt(node: Int): SearchTree[K, V] =
    if node == 0 then TreeTip
    else forkOf[K, V](searchTreeAt(child(node, 0)), keys(node), values(node), searchTreeAt(child(node, 1)))
