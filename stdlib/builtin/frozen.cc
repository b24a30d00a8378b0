// The storage of the persistent collections.

/** An immutable array. Unlike `Array` it is covariant. */
@builtin private[scala] final class Frozen[+T]:
  @primitive("FrozenLength") def length: Int
  @primitive("FrozenGet") def apply(index: Int): T

@primitive("FrozenEmpty") private[scala] def frozenEmpty[T](): Frozen[T]
@primitive("FrozenFromArray") private[scala] def frozenFromArray[T](items: Array[T], from: Int, until: Int): Frozen[T]
@primitive("FrozenUpdated") private[scala] def frozenUpdated[T](items: Frozen[T], index: Int, item: T): Frozen[T]
@primitive("FrozenInserted") private[scala] def frozenInserted[T](items: Frozen[T], index: Int, item: T): Frozen[T]
@primitive("FrozenRemoved") private[scala] def frozenRemoved[T](items: Frozen[T], index: Int): Frozen[T]

private[scala] def frozenOne[T](item: T): Frozen[T] = frozenInserted[T](frozenEmpty[T](), 0, item)

private[scala] def frozenCopy[T](items: Array[T]): Frozen[T] = frozenFromArray[T](items, 0, items.length)

private[scala] def frozenSlice[T](items: Frozen[T], from: Int, until: Int): Frozen[T] =
  if until - from == items.length then items
  else if until - from == items.length - 1 then frozenRemoved[T](items, if from == 0 then until else 0)
  else frozenFromArray[T](Array.tabulate[T](until - from)(i => items(from + i)), 0, until - from)
