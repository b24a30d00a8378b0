// A class that is written to extend a function type extends one of these. Where a function is expected, the
// compiler passes the instance's `apply`.

private[scala] trait FunctionClass0[+R]:
  this: FunctionClass0[R]^ =>

  def apply(): R

private[scala] trait FunctionClass1[-A, +R]:
  this: FunctionClass1[A, R]^ =>

  def apply(a: A): R

private[scala] trait FunctionClass2[-A, -B, +R]:
  this: FunctionClass2[A, B, R]^ =>

  def apply(a: A, b: B): R

private[scala] trait FunctionClass3[-A, -B, -C, +R]:
  this: FunctionClass3[A, B, C, R]^ =>

  def apply(a: A, b: B, c: C): R
