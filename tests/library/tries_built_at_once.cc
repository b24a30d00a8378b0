// A trie that is built at once has the order of one that grew entry by entry, also where hashes collide, and
// keeps the same one of equal keys.

case class Key(n: Int):
  override def hashCode: Int = if n % 3 == 0 then n % 2 else if n % 3 == 1 then n << 27 else n

case class Named(n: Int)(val name: String)

def firstKeysStay(size: Int, added: Int): List[Boolean] =
  val (old, more) = (List.tabulate(size)(Named(_)("old")), List.tabulate(added)(Named(_)("new")))
  val map = old.map(_ -> 0).toMap
  val sets = List((old ++ more).toSet, old.toSet ++ more, old.toSet | more.toSet, more.foldLeft(old.toSet)(_ + _))
  val pairs = more.map(_ -> 1)
  val maps = List((map.toList ++ pairs).toMap, map ++ pairs, map ++ pairs.toMap, pairs.foldLeft(map)(_ + _))
  val keys = sets ++ maps.map(_.keySet) :+ (old ++ more).groupBy(identity).keySet
  keys.map(_.count(_.name == "old") == size) ++ maps.map(_.values.sum == added)

def main(using Console): Unit =
  println(List(2, 9, 40).flatMap(size => List(1, 9, 200).flatMap(firstKeysStay(size, _))).distinct)
  for size <- List(3, 4, 5, 40, 200) do
    val keys = List.tabulate(2 * size)(n => Key(n * 7 % size))
    val set = keys.foldLeft(Set.empty[Key])(_ + _)
    val counts = keys.foldLeft(Map.empty[Key, Int])((map, key) => map.updated(key, map.getOrElse(key, 0) + 1))
    val grouped = keys.groupMapReduce(identity)(_ => 1)(_ + _)
    val results = List(
      keys.toSet.toList == set.toList, keys.map(_ -> 2).toMap.toList == counts.toList, keys.forall(keys.toSet),
      grouped == counts, size <= 4 || grouped.toList == counts.toList, keys.groupBy(identity).keySet == set,
      (set ++ keys.map(key => Key(key.n + 2))).size == size + 2, (keys.toSet -- keys).isEmpty)
    println(s"$size: ${results.count(identity)}")
// out: List(true)
// out: 3: 8
// out: 4: 8
// out: 5: 8
// out: 40: 8
// out: 200: 8
