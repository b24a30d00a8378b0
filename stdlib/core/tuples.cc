// Tuples: `(a, b)` is `Tuple2(a, b)`, as a value, a type and a pattern. The compiler writes their `toString`, and the
// members that depend on their size, such as `tail` and `toList`.

final case class Tuple1[+T1](_1: T1)

/** A pair. There are tuples of up to 22 elements. */
final case class Tuple2[+T1, +T2](_1: T1, _2: T2):
  def swap: (T2, T1) = (_2, _1)

object Tuple2:
  extension [A](pair: (A, A)) def toList: List[A] = List(pair._1, pair._2)

final case class Tuple3[+T1, +T2, +T3](_1: T1, _2: T2, _3: T3)

object Tuple3:
  extension [A](triple: (A, A, A)) def toList: List[A] = List(triple._1, triple._2, triple._3)

final case class Tuple4[+T1, +T2, +T3, +T4](_1: T1, _2: T2, _3: T3, _4: T4)
final case class Tuple5[+T1, +T2, +T3, +T4, +T5](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5)
final case class Tuple6[+T1, +T2, +T3, +T4, +T5, +T6](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6)
final case class Tuple7[+T1, +T2, +T3, +T4, +T5, +T6, +T7](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7)
final case class Tuple8[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8)
final case class Tuple9[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9)
final case class Tuple10[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10)
final case class Tuple11[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11)
final case class Tuple12[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12](
    _1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12)
final case class Tuple13[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M)
final case class Tuple14[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N)
final case class Tuple15[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N, +O](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N, _15: O)
final case class Tuple16[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N, +O, +P](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N, _15: O,
    _16: P)
final case class Tuple17[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N, +O, +P, +Q](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N, _15: O,
    _16: P, _17: Q)
final case class Tuple18[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N, +O, +P, +Q, +R](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N, _15: O,
    _16: P, _17: Q, _18: R)
final case class Tuple19[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N, +O, +P, +Q, +R, +S](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N, _15: O,
    _16: P, _17: Q, _18: R, _19: S)
final case class Tuple20[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N, +O, +P, +Q, +R, +S, +T](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N, _15: O,
    _16: P, _17: Q, _18: R, _19: S, _20: T)
final case class Tuple21[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N, +O, +P, +Q, +R, +S, +T, +U](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N, _15: O,
    _16: P, _17: Q, _18: R, _19: S, _20: T, _21: U)
final case class Tuple22[+A, +B, +C, +D, +E, +F, +G, +H, +I, +J, +K, +L, +M, +N, +O, +P, +Q, +R, +S, +T, +U, +V](
    _1: A, _2: B, _3: C, _4: D, _5: E, _6: F, _7: G, _8: H, _9: I, _10: J, _11: K, _12: L, _13: M, _14: N, _15: O,
    _16: P, _17: Q, _18: R, _19: S, _20: T, _21: U, _22: V)
