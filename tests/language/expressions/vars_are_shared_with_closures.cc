def account(): (Int -> Unit, () -> Int) =
  var balance = 0
  (amount => balance += amount, () => balance)

def main(using Console): Unit =
  val (pay, check) = account()
  pay(3)
  pay(4)
  println(check())  // out: 7
  var readers = List.empty[() -> Int]
  var i = 0
  while i < 3 do
    var own = i
    readers ::= (() => own * 10 + i)
    own += 1
    i += 1
  println(readers.map(_()))  // out: List(33, 23, 13)
