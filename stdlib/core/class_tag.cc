// `scala.reflect`, as far as programs name it without using reflection.
package reflect

/** Generic arrays do not need one. It exists so that `[T: ClassTag]` can be written as in Scala. */
final class ClassTag[T] private[scala] ()

object ClassTag:
  given forAny[T]: ClassTag[T] = new ClassTag[T]
