class File

class Holder(val file: File^):
  def own: File^{this} = file

def names(parameter: File^): Unit =
  val local = parameter
  val fine: File^{local, parameter} = local
  var variable: File^{parameter} = parameter
  def method: File^{parameter} = parameter
  val a: File^{variable} = ??? // error E0209
  val b: File^{method} = ??? // error E0209
  val c: File^{nowhere} = ??? // error E0201
