def later(n: Int): List[String] = ???

def main(using Console): Unit = println(later(1))
// err: panic:
// err: panic_on_missing_code.cc:1:
// exit: 101
