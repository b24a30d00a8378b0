class Stop extends Exception

def descend(depth: Int, abort: () => Nothing)(using Console): String =
  try
    if depth == 0 then abort()
    else if depth == 2 then descend(depth - 1, () => throw Stop())
    else descend(depth - 1, abort)
  catch case _: Stop => s"caught at $depth"
  finally print(depth)

def main(using Console): Unit = println(descend(3, () => ???))  // out: 0123caught at 2
