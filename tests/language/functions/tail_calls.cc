// heavy: makes 300 million calls
def isEven(n: Int): Boolean = if n == 0 then true else isOdd(n - 1)
def isOdd(n: Int): Boolean = if n == 0 then false else isEven(n - 1)
def sumTo(n: Int, k: Long => Long): Long = if n == 0 then k(0L) else sumTo(n - 1, r => k(r + n))
def depth(n: Int): Int = if n == 0 then 0 else 1 + depth(n - 1)

def main(console: Console): Unit =
  console.println(isEven(300000001))        // out: false
  console.println(sumTo(3000000, r => r))   // out: 4500001500000
  console.println(depth(2000000))           // out: 2000000
