// Any code may run at a switch, so nothing that was read before one still holds after it.
class Counter(var count: Int)

def main(using Console): Unit =
  var shared = 0
  val (counter, cells) = (Counter(0), Array(0))
  val seen = Iterator.generate[Int]: emit =>
    var round = 0
    while round < 3 do
      val before = shared + counter.count + cells(0)
      emit(before)
      emit(shared + counter.count + cells(0) - before)
      shared += 1000
      round += 1
  var sum = 0
  while { sum += shared; seen.hasNext } do
    print(s"${seen.next()}/$shared ")
    shared += 1
    counter.count += 10
    cells(0) += 100
  println(sum) // out: 0/0 111/1 1222/1002 111/1003 2444/2004 111/2005 6021
