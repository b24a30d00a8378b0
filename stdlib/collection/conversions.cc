// What the compiler applies when a value lacks a member, or is not of the expected class. The first that fits wins.

@conversion private[scala] def arrayOps[A](array: Array[A]): ArrayOps[A] = new ArrayOps[A](array)

@conversion private[scala] def copyOfArray[A](array: Array[A]): ArraySeq[A] = new ArraySeq[A](array.clone())

@conversion private[scala] def stringOps(text: String): StringOps = new StringOps(text)

@conversion private[scala] def wrapString(text: String): IndexedSeq[Char] = new WrappedString(text)

@conversion private[scala] def optionToIterable[A](option: Option[A]): Iterable[A] = option.toList

@conversion private[scala] def mapAsPartialFunction[K, V](map: AnyMap[K, V]): PartialFunction[K, V] =
  new PartialFunction[K, V](map.lift)

@conversion private[scala] def seqAsPartialFunction[A](seq: Seq[A]): PartialFunction[Int, A] =
  new PartialFunction[Int, A](seq.lift)

@conversion private[scala] def lazyListAsSeq[A](list: LazyList[A]): Seq[A] = new LazySeq[A](list)

@conversion private[scala] def viewOf[A](items: IterableOnce[A]^): View[A]^{items} = new View[A](() => items.iterator)
