class Unknown(word: String) extends Exception(s"what is $word?")

object Tool:
  def main(args: Array[String])(using Console): Unit throws Unknown =
    try for word <- args do if word == "x" then throw Unknown(word) else println(word)
    finally println("done")
// args: a x b
// out: a
// out: done
// err: what is x?
// exit: 1
