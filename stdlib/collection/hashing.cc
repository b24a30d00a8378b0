// Hash codes and equality of whole collections.
// The hashes are MurmurHash3 with Scala's seeds, as they decide the order of hashed keys.

private[scala] def mixLastHash(hash: Int, data: Int): Int =
  val scrambled = data * -862048943
  hash ^ (((scrambled << 15) | (scrambled >>> 17)) * 461845907)

private[scala] def mixHash(hash: Int, data: Int): Int =
  val mixed = mixLastHash(hash, data)
  ((mixed << 13) | (mixed >>> 19)) * 5 - 430675100

private[scala] def finishHash(hash: Int): Int =
  val first = (hash ^ (hash >>> 16)) * -2048144789
  val second = (first ^ (first >>> 13)) * -1028477387
  second ^ (second >>> 16)

/** Elements whose hashes are evenly spaced hash as their first, step and last. */
private[scala] def orderedHash(items: Iterable[Any]): Int =
  val it = items.iterator
  var hash = sequenceSeed
  var count = 0
  var first = 0
  var last = 0
  var step = 0
  var even = true
  while it.hasNext do
    val code = it.next().##
    hash = mixHash(hash, code)
    if count == 0 then first = code
    else if count == 1 then step = code - last
    else if code - last != step then even = false
    last = code
    count += 1
  if count >= 2 && even then progressionHash(first, step, last) else finishHash(hash ^ count)

private[scala] def sequenceSeed: Int = 83007

private[scala] def progressionHash(first: Int, step: Int, last: Int): Int =
  finishHash(mixHash(mixHash(mixHash(sequenceSeed, first), step), last))

private[scala] def unorderedHash(items: Iterable[Any], seed: Int): Int =
  val it = items.iterator
  var sum = 0
  var xor = 0
  var product = 1
  var count = 0
  while it.hasNext do
    val code = it.next().##
    sum += code
    xor = xor ^ code
    product *= code | 1
    count += 1
  finishHash(mixLastHash(mixHash(mixHash(seed, sum), xor), product) ^ count)

/** Whether two collections without duplicates have the same elements. */
private[scala] def sameMembers(left: Iterable[Any], right: Iterable[Any]): Boolean =
  left.size == right.size && (haveOneOrder(left.iterator, right.iterator) || hasAllOf(left, right))

/** Every program that compares unknown values reaches this, so one copy serves all kinds of collection. */
@cold private[scala] def haveOneOrder(left: Iterator[Any]^, right: Iterator[Any]^): Boolean =
  var agree = true
  while agree && left.hasNext do agree = right.hasNext && left.next() == right.next()
  agree

/** Equal collections of one kind mostly have one order, and then never come here. */
@rare private[scala] def hasAllOf(left: Iterable[Any], right: Iterable[Any]): Boolean =
  val members = new mutable.HashTable[Any, Unit](left.size)
  left.foreach[Any](x => members.put(x, ()))
  right.forall(x => members.find(x) >= 0)
