def name(n: Int): String = n match
  case 1 => "one"

def main(using Console): Unit = println(name(2))
// err: panic:
// err: panic_on_a_failed_match.cc:1:
// exit: 101
