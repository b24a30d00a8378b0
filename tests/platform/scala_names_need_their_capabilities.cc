import scala.io.{Source, StdIn}
import scala.util.{Random, Using}

def ask(): String = StdIn.readLine()                      // error E0302
def moan(): Unit = System.err.println("no")               // error E0302
def time(): Long = System.nanoTime()                      // error E0302
def nap(): Unit = Thread.sleep(1)                         // error E0302
def home(): String = sys.env("HOME")                      // error E0302
def quit(): Nothing = sys.exit(1)                         // error E0302
def roll(): Int = Random.nextInt(6)                       // error E0302
def exists(): Boolean = java.io.File("x").exists()        // error E0302

def input(using Console): Iterator[String] = Source.stdin.getLines() // error E0401
def printer(using Console): () -> Unit = { val err = System.err; () => err.println() } // error E0401
def closed(): String = Using.resource(Source.fromString("a"))(_.getLines()).next() // error E0402
