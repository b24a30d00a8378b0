implicit def textToInt(text: String): Int = text.length // error E0113
given Conversion[Int, String] = _.toString // error E0154
