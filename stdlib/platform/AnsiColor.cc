// `scala.io.AnsiColor`.
package io

/** The escape codes of terminals. */
trait AnsiColor:
  final def RESET: String = "\u001b[0m"
  final def BOLD: String = "\u001b[1m"
  final def UNDERLINED: String = "\u001b[4m"
  final def BLINK: String = "\u001b[5m"
  final def REVERSED: String = "\u001b[7m"
  final def INVISIBLE: String = "\u001b[8m"
  final def BLACK: String = "\u001b[30m"
  final def RED: String = "\u001b[31m"
  final def GREEN: String = "\u001b[32m"
  final def YELLOW: String = "\u001b[33m"
  final def BLUE: String = "\u001b[34m"
  final def MAGENTA: String = "\u001b[35m"
  final def CYAN: String = "\u001b[36m"
  final def WHITE: String = "\u001b[37m"
  final def BLACK_B: String = "\u001b[40m"
  final def RED_B: String = "\u001b[41m"
  final def GREEN_B: String = "\u001b[42m"
  final def YELLOW_B: String = "\u001b[43m"
  final def BLUE_B: String = "\u001b[44m"
  final def MAGENTA_B: String = "\u001b[45m"
  final def CYAN_B: String = "\u001b[46m"
  final def WHITE_B: String = "\u001b[47m"

object AnsiColor extends AnsiColor
