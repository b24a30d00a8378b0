def uses(console: Console, clock: Clock): Unit =
  def anything(x: => Long): Long = x
  def nothing(x: -> Long): Long = x
  def paper(x: {clock}-> Long): Long = x
  def modern(x: ->{clock} Long): Long = x
  anything { console.flush(); clock.nanoTime() }
  nothing(1 + 1)
  paper(clock.nanoTime())
  modern(clock.nanoTime())
  nothing(clock.nanoTime()) // error E0401
  paper { console.flush(); 0 } // error E0401
  modern { console.flush(); 0 } // error E0401
