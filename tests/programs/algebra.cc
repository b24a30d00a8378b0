// Type classes for rings and fields, with rationals, residues, polynomials and matrices as instances.
trait Show[-A]:
  def show(value: A): String

object Show:
  def apply[A](using instance: Show[A]): Show[A] = instance

  given Show[Int] = _.toString
  given Show[Long] with
    def show(value: Long) = s"${value}L"
  given [A: Show]: Show[List[A]] = values => values.map(Show[A].show).mkString("[", " ", "]")
  given option[A](using inner: Show[A]): Show[Option[A]] with
    def show(value: Option[A]) = value.fold("none")(inner.show)

extension [A: Show](value: A) def shown: String = summon[Show[A]].show(value)

trait Ring[A]:
  def zero: A
  def one: A
  def add(a: A, b: A): A
  def multiply(a: A, b: A): A
  def negate(a: A): A

  extension (a: A)
    def +(b: A): A = add(a, b)
    def -(b: A): A = add(a, negate(b))
    def *(b: A): A = multiply(a, b)
    def isZero: Boolean = a == zero

trait Field[A] extends Ring[A]:
  def invert(a: A): A
  extension (a: A) def /(b: A): A = multiply(a, invert(b))

object Ring:
  given longs: Ring[Long] with
    val zero = 0L
    val one = 1L
    def add(a: Long, b: Long) = a + b
    def multiply(a: Long, b: Long) = a * b
    def negate(a: Long) = -a

def power[A](base: A, exponent: Int)(using ring: Ring[A]): A =
  if exponent == 0 then ring.one
  else
    val half = power(base, exponent / 2)
    if exponent % 2 == 0 then half * half else half * half * base

def total[A](values: Iterable[A])(using ring: Ring[A]): A = values.foldLeft(ring.zero)(_ + _)

final class Rational private (val numerator: Int, val denominator: Int):
  override def equals(other: Any): Boolean = other match
    case that: Rational => numerator == that.numerator && denominator == that.denominator
    case _ => false
  override def hashCode: Int = 31 * numerator + denominator
  override def toString: String = if denominator == 1 then s"$numerator" else s"$numerator/$denominator"

object Rational:
  private def gcd(a: Int, b: Int): Int = if b == 0 then a.abs else gcd(b, a % b)

  def apply(numerator: Int, denominator: Int = 1): Rational =
    require(denominator != 0)
    val divisor = gcd(numerator, denominator) * denominator.sign
    new Rational(numerator / divisor, denominator / divisor)

  given Show[Rational] = _.toString
  given Ordering[Rational] with
    def compare(a: Rational, b: Rational) = (a.numerator * b.denominator).compareTo(b.numerator * a.denominator)
  given Field[Rational] with
    def zero = Rational(0)
    def one = Rational(1)
    def add(a: Rational, b: Rational) =
      Rational(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator)
    def multiply(a: Rational, b: Rational) = Rational(a.numerator * b.numerator, a.denominator * b.denominator)
    def negate(a: Rational) = Rational(-a.numerator, a.denominator)
    def invert(a: Rational) = Rational(a.denominator, a.numerator)

def residues(prime: Int): Field[Int] = new Field[Int]:
  def zero = 0
  def one = 1
  def add(a: Int, b: Int) = (a + b) % prime
  def multiply(a: Int, b: Int) = a * b % prime
  def negate(a: Int) = (prime - a) % prime
  def invert(a: Int) = power(a, prime - 2)(using this)

case class Polynomial[A](coefficients: List[A]):
  def apply(x: A)(using ring: Ring[A]): A = coefficients.foldRight(ring.zero)((c, rest) => c + x * rest)

object Polynomial:
  def of[A: Ring](coefficients: A*): Polynomial[A] =
    Polynomial(coefficients.toList.reverse.dropWhile(_.isZero).reverse)

  given [A](using ring: Ring[A]): Ring[Polynomial[A]] with
    def zero = Polynomial(Nil)
    def one = of(ring.one)
    def negate(p: Polynomial[A]) = Polynomial(p.coefficients.map(ring.negate))
    def add(p: Polynomial[A], q: Polynomial[A]) =
      of(p.coefficients.zipAll(q.coefficients, ring.zero, ring.zero).map(ring.add)*)
    def multiply(p: Polynomial[A], q: Polynomial[A]): Polynomial[A] = p.coefficients match
      case Nil => zero
      case lowest :: higher =>
        val shifted = Polynomial(ring.zero :: multiply(Polynomial(higher), q).coefficients)
        add(Polynomial(q.coefficients.map(ring.multiply(lowest, _))), shifted)

  given [A: Show]: Show[Polynomial[A]] = p =>
    p.coefficients.zipWithIndex.reverse
      .map:
        case (c, 0) => c.shown
        case (c, 1) => s"${c.shown}x"
        case (c, n) => s"${c.shown}x^$n"
      .mkString(" + ")

case class Matrix[A](rows: Vector[Vector[A]]):
  def size: Int = rows.length
  def apply(row: Int, column: Int): A = rows(row)(column)
  def map[B](f: A => B): Matrix[B] = Matrix(rows.map(_.map(f)))
  def minor(column: Int): Matrix[A] = Matrix(rows.tail.map(_.patch(column, Nil, 1)))

  def determinant(using ring: Ring[A]): A =
    if rows.isEmpty then ring.one
    else total(rows.head.indices.map { column =>
      val term = this(0, column) * minor(column).determinant
      if column % 2 == 0 then term else ring.negate(term)
    })

object Matrix:
  def square[A](entries: A*): Matrix[A] = Matrix(entries.toVector.grouped(math.sqrt(entries.size).toInt).toVector)

  def ring[A](size: Int)(using scalars: Ring[A]): Ring[Matrix[A]] = new Ring[Matrix[A]] {
    private def build(entry: (Int, Int) => A) = Matrix(Vector.tabulate(size, size)(entry))
    def zero = build((_, _) => scalars.zero)
    def one = build((r, c) => if r == c then scalars.one else scalars.zero)
    def negate(m: Matrix[A]) = m.map(scalars.negate)
    def add(m: Matrix[A], n: Matrix[A]) = build((r, c) => scalars.add(m(r, c), n(r, c)))
    def multiply(m: Matrix[A], n: Matrix[A]) =
      build((r, c) => total((0 until size).map(k => scalars.multiply(m(r, k), n(k, c)))))
  }

def solve[A: Field](matrix: Matrix[A], right: Vector[A]): Option[List[A]] =
  val whole = matrix.determinant
  Option.when(!whole.isZero):
    List.tabulate(matrix.size): column =>
      Matrix(matrix.rows.zip(right).map((row, value) => row.updated(column, value))).determinant / whole

@main def algebra(using Console): Unit =
  println(power(3L, 30).shown)                                        // out: 205891132094649L
  val harmonic = (1 to 6).map(Rational(1, _))
  println(s"${total(harmonic)} ${harmonic.min} ${Rational(6, -8)}")   // out: 49/20 1/6 -3/4
  println(Set(Rational(1, 2), Rational(2, 4)).size)                   // out: 1

  val binomial = power(Polynomial.of(Rational(1, 2), Rational(1)), 3)
  println(binomial.shown)                                             // out: 1x^3 + 3/2x^2 + 3/4x + 1/8
  println(binomial(Rational(3, 2)))                                   // out: 8

  println(power(Matrix.square(1L, 1L, 1L, 0L), 80)(using Matrix.ring(2))(0, 1))  // out: 23416728348467685
  val system = Matrix.square(2, 1, -1, -3, -1, 2, -2, 1, 2)
  println(solve(system.map(Rational(_)), Vector(8, -11, -3).map(Rational(_))).shown)  // out: [2 3 -1]
  println(solve(Matrix.square(1, 2, 2, 4).map(Rational(_)), Vector.fill(2)(Rational(1))).shown)  // out: none

  locally:
    given Field[Int] = residues(7)
    println(solve(Matrix.square(1, 2, 3, 4), Vector(5, 6)).shown)     // out: [3 1]
    println(power(Polynomial.of(1, 1), 7).coefficients.shown)         // out: [1 0 0 0 0 0 0 1]
