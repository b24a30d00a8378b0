package vault

sealed trait Secret
private val combination = 1234
val opened = false

class Key:
  def turn(): Int = combination

def lend[T](op: Key^ => T): T = op(Key())
