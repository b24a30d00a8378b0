trait Greeter:
  def name: String
  def greeting = s"hello, $name"

object Hello extends App with Greeter:
  def name = args.mkString
  println(greeting) // out: hello, Ada
// args: Ada
