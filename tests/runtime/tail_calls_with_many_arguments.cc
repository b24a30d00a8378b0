// Arguments that go on the stack change the size of the frame in a tail call, and stay visible to the collector.
def few(n: Int, text: String): String =
  if n == 0 then text else many(n - 1, "a" + n, "b", "c", "d", "e", "f", 0.5, text.take(3), n.toString, 7L)

def many(n: Int, a: String, b: String, c: String, d: String, e: String, f: String, x: Double, g: String, h: String,
    k: Long): String =
  if n % 2 == 0 then few(n, List(a, b, c, d, e, f, g, h, x, k).mkString("-"))
  else many(n - 1, h, a, b, c, d, e, x + 1, f, g, k + 1)

def main(using Console): Unit =
  println(few(2000, "start"))   // out: 2-a2-b-c-d-e-f-4-a-1.5-8
