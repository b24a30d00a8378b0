// The set belongs on an inner arrow, on the outer one, or on both.
def later(console: Console): () -> Int -> Unit = () => n => console.println(n)
def logged(console: Console): Int -> Int -> Int = a => { console.println(a); b => a + b }

def main(console: Console): Unit =
  later(console)()(1) // out: 1
  console.println(logged(console)(2)(3))
// out: 2
// out: 5
