// References and numbers come back in registers through a deep stack, whose return addresses the collector has marked.
def walk(n: Int): Option[(String, Double, List[Int], Long)] =
  if n == 0 then Some(("s", 0.5, Nil, 1L << 62))
  else
    val junk = List.fill(3)(n)
    walk(n - 1) match
      case Some((s, d, l, w)) => Some((if n % 1000 == 0 then n.toString else s, d + 1, junk.head :: l.take(2), w + n))
      case None => None
def main(using Console): Unit =
  for n <- List(9000, 5) do walk(n).foreach((s, d, l, w) => println(s"$s $d $l $w"))
// out: 9000 9000.5 List(9000, 8999, 8998) 4611686018467892404
// out: s 5.5 List(5, 4, 3) 4611686018427387919
