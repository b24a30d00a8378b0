def variables(clock: Clock): Unit =
  var now: () ->{clock} Long = () => 0L
  val charged: () ->{clock} Long = () => now()
  val free: () -> Long = () => now() // error E0401
