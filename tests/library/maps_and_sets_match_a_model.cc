// Seeded random edits of every map and set, against a list of pairs in the order of insertion.
// heavy: tens of thousands of edits

/** Keys share hashes in threes, and the hashes differ in few bits. */
case class Key(id: Int) extends Ordered[Key]:
  override def hashCode: Int = (id / 3) * 0x10001
  def compare(that: Key): Int = id - that.id

def main(using Console): Unit =
  val random = Random(3)
  var largest = 0
  for range <- List(6, 40, 400) do
    var model = List.empty[(Key, Int)]
    var maps = List[Map[Key, Int]](Map.empty, HashMap.empty, TreeMap.empty[Key, Int], ListMap.empty)
    var sets = List[Set[Key]](Set.empty, HashSet.empty, TreeSet.empty[Key])
    val (linked, sorted) = (mutable.LinkedHashMap.empty[Key, Int], mutable.TreeMap.empty[Key, Int])
    val tables = List[mutable.Map[Key, Int]](mutable.HashMap.empty[Key, Int], linked, sorted)
    val groups = List[mutable.Set[Key]](mutable.HashSet.empty[Key], mutable.LinkedHashSet.empty[Key], mutable.TreeSet.empty[Key])
    for step <- 0 until 3000 do
      val key = Key(random.nextInt(range))
      val before = model.find(_._1 == key).map(_._2)
      for map <- maps do assert(map.get(key) == before, s"$key in $map")
      for set <- sets do assert(set(key) == before.isDefined, s"$key in $set")
      // Phases of growth and of shrinking alternate.
      if random.nextInt(10) < (if step / 500 % 2 == 0 then 8 else 2) then
        model = if before.isEmpty then model :+ (key, step) else model.map(e => if e._1 == key then (key, step) else e)
        maps = maps.map(_.updated(key, step))
        sets = sets.map(_ + key)
        for table <- tables do assert(table.put(key, step) == before)
        for group <- groups do assert(group.add(key) == before.isEmpty)
      else
        model = model.filter(_._1 != key)
        maps = maps.map(_ - key)
        sets = sets.map(_ - key)
        for table <- tables do assert(table.remove(key) == before)
        for group <- groups do assert(group.remove(key) == before.isDefined)
      largest = largest.max(model.length)
      if step % 25 == 0 then
        val ordered = model.sortBy(_._1.id)
        for map <- maps ++ tables do
          assert(map.size == model.length && map.toList.sortBy(_._1.id) == ordered, s"$map, expected $ordered")
          assert(map == maps.head && map.hashCode == maps.head.hashCode)
        for set <- sets ++ groups do
          assert(set.size == model.length && set.toList.sorted == ordered.map(_._1), s"$set, expected $ordered")
          assert(set == sets.head && set.hashCode == sets.head.hashCode)
        assert(linked.toList == model && maps(3).toList == model && groups(1).toList == model.map(_._1))
        assert(sorted.toList == ordered && maps(2).toList == ordered && sets(2).toList == ordered.map(_._1))
        val (from, until) = (Key(random.nextInt(range)), Key(random.nextInt(range)))
        assert(sorted.range(from, until).toList == ordered.filter(e => e._1 >= from && e._1 < until))
        assert(sorted.minAfter(from) == ordered.find(_._1 >= from) && sorted.maxBefore(from) == ordered.findLast(_._1 < from))
  println(largest > 200) // out: true

  // A trie that is made at once is the one that adding each entry gives, also where hashes are equal.
  val pairs = List.tabulate(300)(n => (if n % 3 == 0 then (n % 40).toLong << 32 | n % 40 else n * 7919L % 500, n))
  val oneByOne = pairs.foldLeft(HashMap.empty[Long, Int])(_ + _)
  for built <- List(pairs.toMap, HashMap.from(pairs.take(20)) ++ pairs.drop(20).toVector) do
    assert(built.toList == oneByOne.toList && pairs.forall((key, _) => built(key) == oneByOne(key)))
    assert(built.filter(_._2 % 5 == 0).toList == (oneByOne -- oneByOne.keys.toList.filter(built(_) % 5 != 0)).toList)
    assert(built.transform(_ + _).toList == built.toList.map((key, value) => (key, key + value)))
    assert((built.filter(_._2 > 100) -- pairs.map(_._1)).isEmpty && pairs.map(_._1).toSet.toList == built.keys.toList)
