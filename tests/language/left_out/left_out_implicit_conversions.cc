implicit def textToInt(text: String): Int = text.length // error E01
given Conversion[Int, String] = _.toString // error E01
