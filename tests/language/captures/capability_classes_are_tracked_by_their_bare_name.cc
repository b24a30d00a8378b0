@capability class Marked:
  def use(): Int = 1
class Extending extends Capability:
  def use(): Int = 2
class Shared extends SharedCapability:
  def use(): Int = 3
class Inheriting extends Shared
class Plain:
  def use(): Int = 4

def marked(c: Marked): () -> Int = () => c.use() // error E0401
def extending(c: Extending): () -> Int = () => c.use() // error E0401
def shared(c: Shared): () -> Int = () => c.use() // error E0401
def inheriting(c: Inheriting): () -> Int = () => c.use() // error E0401
def plain(c: Plain): () -> Int = () => c.use()
def declared(c: Marked): () ->{c} Int = () => c.use()
