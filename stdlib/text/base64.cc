// `java.util.Base64`.

/** Bytes as text, by RFC 4648. */
object Base64:
  def getEncoder: Encoder = new Encoder(alphabetWith("+/"), "=")
  def getDecoder: Decoder = new Decoder(alphabetWith("+/"))
  def getUrlEncoder: Encoder = new Encoder(alphabetWith("-_"), "=")
  def getUrlDecoder: Decoder = new Decoder(alphabetWith("-_"))

  private def alphabetWith(signs: String): String =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789" + signs

  final class Encoder private[scala] (alphabet: String, padding: String):
    def withoutPadding: Encoder = new Encoder(alphabet, "")
    def encode(bytes: Array[Byte]): Array[Byte] = encodeToString(bytes).getBytes
    def encodeToString(bytes: Array[Byte]): String =
      val text = new StringBuilder(bytes.length)
      var bits = 0
      var count = 0
      bytes.foreach[Unit]: byte =>
        bits = (bits << 8) | (byte & 0xff)
        count += 8
        while count >= 6 do
          count -= 6
          text.addOne(alphabet.charAt((bits >> count) & 63))
      if count > 0 then text.addOne(alphabet.charAt((bits << (6 - count)) & 63))
      text.appendString(padding * (-text.length & 3)).toString

  /** It panics on malformed text. Padding may be left out. */
  final class Decoder private[scala] (alphabet: String):
    def decode(text: Array[Byte]): Array[Byte] = decode(String(text))
    def decode(text: String): Array[Byte] =
      val digits = text.stripSuffix("=").stripSuffix("=")
      if digits.length % 4 == 1 || (digits.length < text.length && text.length % 4 != 0) then
        illegalArgument("base64 text of the wrong length")
      var bits = 0
      var count = 0
      var next = 0
      Array.fill[Byte]((digits.length * 3L / 4L).toInt):
        while count < 8 do
          val value = alphabet.indexOf(digits.charAt(next))
          if value < 0 then illegalArgument("Illegal base64 character " + digits.charAt(next).toInt.toHexString)
          bits = (bits << 6) | value
          count += 6
          next += 1
        count -= 8
        (bits >> count).toByte
