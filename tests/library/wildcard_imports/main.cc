// A wildcard import of one of Scala's packages brings its collections, and hides none of the program's other names.
import scala.collection.mutable.*

def main(using Console): Unit =
  val regex = "a+"
  locally:
    import scala.collection.immutable.*
    println((regex, lang, Stream(1), Arrays.count, Queue(1).enqueue(2).dequeue)) // out: (a+,en,Stream(1),3,(1,Queue(2)))
