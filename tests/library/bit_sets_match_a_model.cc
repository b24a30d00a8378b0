// Both kinds of `BitSet` agree with a `TreeSet`, whichever kind the other operand is.
import scala.collection.immutable.BitSet

def main(using Console): Unit =
  val random = Random(4)
  def draw(): List[Int] = List.fill(random.nextInt(7))(List(0, 62, 126, 300)(random.nextInt(4)) + random.nextInt(3))
  for _ <- 1 to 25 do
    val (left, right) = (draw(), draw())
    val (a, b) = (TreeSet.from(left), TreeSet.from(right))
    val wanted = List(a | b, a & b, a &~ b).map(_.toList)
    val (fixed, changing) = (BitSet.from(left), mutable.BitSet.from(left))
    for other <- List[AnySet[Int]](BitSet.from(right), mutable.BitSet.from(right), b) do
      assert(List(fixed | other, fixed & other, fixed &~ other).map(_.toList) == wanted)
      assert(List(changing | other, changing & other, changing &~ other).map(_.toList) == wanted)
      assert(fixed.subsetOf(other) == a.subsetOf(b) && changing.subsetOf(other) == a.subsetOf(b) && (changing & other).subsetOf(other))
      assert(List(changing.clone() |= other, changing.clone() &= other, changing.clone() &~= other).map(_.size) == wanted.map(_.size))
    assert(fixed == a && changing == a && changing.toImmutable == fixed && fixed.hashCode == a.hashCode)
    assert((fixed ^ BitSet.from(right)) == ((a | b) &~ (a & b)) && (changing ^ b) == ((a | b) &~ (a & b)))
    assert(fixed.maxOption == a.maxOption && changing.minOption == a.minOption && fixed + 64 - 63 == a + 64 - 63)
    assert(fixed.iteratorFrom(63).toList == a.iteratorFrom(63).toList && BitSet.fromBitMask(changing.toBitMask) == a)
  println((BitSet(3, 1).map(_ * 2), BitSet(1).map(_.toString), BitSet(1) -- List(-5), BitSet(1)(-1), Try(BitSet(-1)).isFailure))
  // out: (BitSet(2, 6),Set(1),BitSet(1),false,true)
