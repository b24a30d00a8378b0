class File:
  def size: Int = 0

def bounds(file: File^): Unit =
  def charged[T <: File^{file}](value: T): () ->{file} Int = () => value.size
  def passedOn[T <: File^{file}](value: T): () -> T = () => value
  def pureBound[T <: File](value: T): () -> Int = () => value.size
  def uncharged[T <: File^{file}](value: T): () -> Int = () => value.size // error E0401
