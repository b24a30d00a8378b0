// A mutable sorted collection changes its form after many changes, and again for a snapshot. Neither shows.
import scala.collection.mutable
import scala.util.Random

def agreesWithModel(keyCount: Int, snapshotEvery: Int): Boolean =
  val random = Random(keyCount)
  val map = mutable.TreeMap.empty[Int, String]
  val set = mutable.TreeSet.empty[(Long, Int)]
  var model = TreeMap.empty[Int, String]
  var earlier = (map.iterator, model)
  (1 to 4000).forall: step =>
    val key = random.nextInt(keyCount)
    val had = model.get(key)
    val grows = random.nextInt(10) < (if step % 2000 < 1000 then 8 else 2)
    val changed =
      if grows then map.put(key, s"v$step") == had && set.add((key.toLong, 0)) == had.isEmpty
      else map.remove(key) == had && set.remove((key.toLong, 0)) == had.isDefined
    model = if grows then model.updated(key, s"v$step") else model - key
    val probe = random.nextInt(keyCount)
    val read = map.size == model.size && map.get(probe) == model.get(probe) &&
      map.minAfter(probe) == model.rangeFrom(probe).iterator.nextOption() &&
      map.maxBefore(probe) == model.rangeUntil(probe).takeRight(1).iterator.nextOption() &&
      map.headOption == model.iterator.nextOption() && set.lastOption.map(_._1.toInt) == model.lastOption.map(_._1)
    val kept = step % snapshotEvery != 0 || {
      val (entries, expected) = earlier
      earlier = (map.iterator, model)
      entries.toList == expected.toList && set.toList.map(_._1.toInt) == model.keys.toList
    }
    changed && read && kept

def main(using Console): Unit =
  println(List((3, 100), (40, 7), (40, 150), (600, 900)).map(agreesWithModel))
  val rising = mutable.TreeSet.from(1 to 5000)
  for n <- 1 to 4990 do rising -= n
  println((rising.firstKey, rising.lastKey, rising.size))
  for n <- rising do rising += -n
  println((rising.head, rising.size))
  rising ++= 1 to 100
  rising.clear()
  println((rising += 2, rising.minAfter(3)))
// out: List(true, true, true, true)
// out: (4991,5000,10)
// out: (-5000,20)
// out: (TreeSet(2),None)
