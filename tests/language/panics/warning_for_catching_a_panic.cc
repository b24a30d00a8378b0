def parse(text: String): Int =
  try text.toInt
  catch case _: NumberFormatException => 0 // warning E0323
