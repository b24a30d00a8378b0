def first(numbers: List[Int]): Int =
  numbers.head

def main(env: Env): Int = first(env.args.map(_.length))
// exit: 101
// err: panic_in_the_library_names_the_caller.cc:2:
