def helper(n: Int): Int = n + 1

@main def start(console: Console): Int =
  console.println(helper(1))  // out: 2
  0
