class Counter:
  var n = 0
  def bump(): Unit =
    if n < 10 then
      n += 1
    end if
  end bump
end Counter

extension (c: Counter)
  def twice(): Unit = { c.bump(); c.bump() }
end extension

def main(using Console): Unit =
  val counter =
    new Counter:
      n = 1
    end new
  end counter
  while counter.n < 4 do
    counter.twice()
  end while
  for _ <- 1 to 2 do
    counter.bump()
  end for
  try
    counter.n match
      case 7 => println("seven")  // out: seven
      case _ => println("other")
    end match
  finally
    println("done")               // out: done
  end try
end main
