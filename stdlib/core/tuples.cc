// Tuples: `(a, b)` is `Tuple2(a, b)`, as a value, a type and a pattern.

/** A pair. There are tuples of up to twelve elements. */
final case class Tuple2[+T1, +T2](_1: T1, _2: T2):
  def swap: (T2, T1) = (_2, _1)
  override def toString: String = s"(${_1},${_2})"

object Tuple2:
  extension [A](pair: (A, A)) def toList: List[A] = List(pair._1, pair._2)

final case class Tuple3[+T1, +T2, +T3](_1: T1, _2: T2, _3: T3):
  override def toString: String = s"(${_1},${_2},${_3})"

object Tuple3:
  extension [A](triple: (A, A, A)) def toList: List[A] = List(triple._1, triple._2, triple._3)

final case class Tuple4[+T1, +T2, +T3, +T4](_1: T1, _2: T2, _3: T3, _4: T4):
  override def toString: String = s"(${_1},${_2},${_3},${_4})"

final case class Tuple5[+T1, +T2, +T3, +T4, +T5](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5):
  override def toString: String = s"(${_1},${_2},${_3},${_4},${_5})"

final case class Tuple6[+T1, +T2, +T3, +T4, +T5, +T6](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6):
  override def toString: String = s"(${_1},${_2},${_3},${_4},${_5},${_6})"

final case class Tuple7[+T1, +T2, +T3, +T4, +T5, +T6, +T7](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7):
  override def toString: String = s"(${_1},${_2},${_3},${_4},${_5},${_6},${_7})"

final case class Tuple8[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8):
  override def toString: String = s"(${_1},${_2},${_3},${_4},${_5},${_6},${_7},${_8})"

final case class Tuple9[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9):
  override def toString: String = s"(${_1},${_2},${_3},${_4},${_5},${_6},${_7},${_8},${_9})"

final case class Tuple10[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10):
  override def toString: String = s"(${_1},${_2},${_3},${_4},${_5},${_6},${_7},${_8},${_9},${_10})"

final case class Tuple11[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11):
  override def toString: String = s"(${_1},${_2},${_3},${_4},${_5},${_6},${_7},${_8},${_9},${_10},${_11})"

final case class Tuple12[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12):
  override def toString: String = s"(${_1},${_2},${_3},${_4},${_5},${_6},${_7},${_8},${_9},${_10},${_11},${_12})"
