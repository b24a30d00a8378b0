class Counter:
  var n = 0
  update def step(): Unit = n += 1 // error E0160
  consume def finish(): Int = n // error E0160
def drain(consume counter: Counter^): Int = 0 // error E0160
def read(counter: Counter^): () ->{counter.rd} Int = () => 1 // error E0160
def only(job: () ->{cap.only[Control]} Unit): Unit = () // error E0160
class Buffer extends Mutable // error E0160
class Jump extends caps.Control // error E0160

// The words stay free as names.
def update(consume: Int): Int = consume
