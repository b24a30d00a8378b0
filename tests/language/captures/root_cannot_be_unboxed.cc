class File:
  def size: Int = 0
class Oops extends Exception

def pass[T](value: T): T = value

def named(file: File^): Int = pass(file).size
def universal(file: File^): Int = pass[File^](file).size // error E0403
def counted(files: List[File^]): Int = files.length
def takenOut(files: List[File^]): Int = files.head.size
def takenOutNamed(file: File^, files: List[File^{file}]): Int = files.head.size
def fromTry(file: File^): Int = (try file catch case _: Oops => file).size
