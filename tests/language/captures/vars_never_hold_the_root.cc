class File

class Holder:
  var field: File^ = File() // error E04

def open(): File^ = File()

def locals(file: File^): Unit =
  var declared: File^ = file // error E04
  var impure: Int => Int = n => n // error E04
  var named: File^{file} = file
  var boxed: List[File^] = Nil
