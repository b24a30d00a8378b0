// Conversion between strings and UTF-8 bytes.

private[scala] def requireUtf8(encoding: String): Unit =
  if !encoding.equalsIgnoreCase("UTF-8") && !encoding.equalsIgnoreCase("UTF8") then
    illegalArgument("unsupported encoding \"" + encoding + "\": only UTF-8 is available")

private[scala] def encodeUtf8(text: String): Array[Byte] =
  val bytes = mutable.ArrayBuffer.empty[Byte]
  text.foreach: char =>
    val code = char.toInt
    var following = if code < 0x80 then 0 else if code < 0x800 then 1 else if code < 0x10000 then 2 else 3
    val marker = if following == 0 then 0 else 0xff80 >> following
    bytes.addOne((marker | (code >> (6 * following))).toByte)
    while following > 0 do
      following -= 1
      bytes.addOne((0x80 | ((code >> (6 * following)) & 0x3f)).toByte)
  bytes.toArray[Byte]

private[scala] def decodeUtf8(bytes: Array[Byte]): String =
  val text = new StringBuilder(bytes.length)
  var index = 0
  while index < bytes.length do
    val lead = bytes(index).toInt & 0xff
    index += 1
    var missing = if lead < 0xc2 || lead > 0xf4 then 0 else if lead < 0xe0 then 1 else if lead < 0xf0 then 2 else 3
    var code = if lead < 0x80 then lead else if missing == 0 then 0xfffd else lead & (0x3f >> missing)
    // The bounds on the second byte rule out overlong forms, surrogates and numbers past U+10FFFF.
    var lowest = if lead == 0xe0 then 0xa0 else if lead == 0xf0 then 0x90 else 0x80
    var highest = if lead == 0xed then 0x9f else if lead == 0xf4 then 0x8f else 0xbf
    while missing > 0 do
      val following = if index < bytes.length then bytes(index).toInt & 0xff else 0
      if following >= lowest && following <= highest then
        code = (code << 6) | (following & 0x3f)
        index += 1
        missing -= 1
        lowest = 0x80
        highest = 0xbf
      else
        code = 0xfffd
        missing = 0
    text.append(code.toChar)
  text.toString
