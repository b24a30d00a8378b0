trait Port:
  def ping(): Int

def withPort[R](body: Port^ => R): R = body(new Port { def ping() = 1 })

trait Sink[A]:
  def put(a: A): Int
trait Source[A]:
  def get: A

def sink(p: Port^): Sink[Port^{p}] = new Sink[Port^{p}] { def put(q: Port^{p}) = q.ping() } // error E0401
def sinkOk(p: Port^): Sink[Port^{p}]^{p} = new Sink[Port^{p}] { def put(q: Port^{p}) = q.ping() }

class Anything extends Sink[Port^] { def put(q: Port^) = q.ping() } // error E0403
class Pure extends Sink[Port] { def put(q: Port) = q.ping() }

def source(p: Port^): Source[Port] = new Source[Port]:
  def get: Port^{p} = // error E0411
    p // error E0401
def sourceOk(p: Port^): Source[Port^{p}]^{p} = new Source[Port^{p}] { def get: Port^{p} = p }
def sourceEscapes(): Int = withPort(p => new Source[Port^{p}] { def get = p }).get.ping() // error E0401

trait Maker:
  def make(p: Port^): () -> Int
class Keeps extends Maker { def make(p: Port^): () ->{p} Int = () => p.ping() } // error E0411
class Reads extends Maker { def make(p: Port^): () -> Int = { val n = p.ping(); () => n } }

trait Taker:
  def take(p: Port^): Unit
var kept: Option[Port] = None
class Narrows extends Taker { def take(p: Port): Unit = kept = Some(p) } // error E0411

trait HasPort:
  def port: Port
class Field(val port: Port^) extends HasPort // error E0411
class FieldOk(val port: Port) extends HasPort

class Lends { def make(p: Port^): () ->{p} Int = () => p.ping() }
class Mixed extends Lends with Maker // error E0411

trait Pipe[A]:
  def pass(a: A): A
def inherited(p: Port^): Pipe[Port^{p}] =
  class Same { def pass(q: Port^{p}): Port^{p} = q }
  class Joined extends Same with Pipe[Port^{p}]
  Joined() // error E0401
