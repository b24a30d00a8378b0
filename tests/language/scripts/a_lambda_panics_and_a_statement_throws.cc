val checked: Int -> Int = n => if n < 0 then throw IllegalArgumentException("negative") else n
println(try checked(-1) catch case e: IllegalArgumentException => -2) // out: -2
println(Try(checked(-1)).isFailure) // out: true
println(try List(1).map(_ => throw IllegalStateException("inner")) catch case e: Exception => e.getMessage) // out: inner
throw IllegalStateException("at the top")
// err: at the top
// exit: 1
