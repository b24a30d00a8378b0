// `countdown` is a loop that fills in each cell's `rest` afterwards.
enum Chain:
  case End
  case More(value: Int, rest: Chain)
import Chain.*

def countdown(n: Int): Chain = if n == 0 then End else More(n, countdown(n - 1))
def total(chain: Chain, sum: Int): Int = chain match
  case End => sum
  case More(value, rest) => total(rest, sum + value)

def main(): Int = total(countdown(10), 0)
// exit: 55
