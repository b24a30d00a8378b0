// The index is below the length because it has wrapped around.
def main(env: Env): Int =
  val numbers = new Array[Int](3)
  var i = 2147483646 + env.args.length
  var sum = 0
  while sum < 5 do
    sum += (if i < numbers.length then numbers(i) else 1)
    i += 1
  sum
// exit: 101
// err: panic: index -2147483648 is out of bounds for length 3
