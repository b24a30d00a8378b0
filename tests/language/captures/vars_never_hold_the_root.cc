class File

class Holder:
  var field: File^ = File() // error E0404

def open(): File^ = File()

def locals(file: File^): Unit =
  var declared: File^ = file // error E0404
  var impure: Int => Int = n => n // error E0404
  var named: File^{file} = file
  var boxed: List[File^] = Nil
