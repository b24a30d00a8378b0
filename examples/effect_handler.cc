// An effect and its handler.
//
// The effect is a trait. Code performs it by calling a method, in direct style. The handler runs that code in a
// coroutine, so it decides whether and when the code goes on. The effect is lent, and cannot outlive its handler.

import Coroutine.Step.{Done, Suspended}

@capability trait Ask:
  def ask(question: String): Int

/** Answers from a table. At a question that the table lacks, the body is abandoned, and its `finally` blocks run. */
def answering[T](answers: Map[String, Int])(body: Ask ?=> T): Either[String, T] =
  val run = Coroutine[Int, String, T](handle => body(using question => handle.suspend(question)))
  def handle(step: Coroutine.Step[String, T]): Either[String, T] = step match
    case Done(result) => Right(result)
    case Suspended(question) if answers.contains(question) => handle(run.resume(answers(question)))
    case Suspended(question) => run.close(); Left(s"nobody knows the $question")
  handle(run.start())

def volume(using user: Ask): Int = List("width", "depth", "height").map(user.ask).product

def main(using Console): Unit =
  val sizes = Map("width" -> 2, "depth" -> 3, "height" -> 4)
  println(answering(sizes)(volume))
  println(answering(sizes - "depth")(try volume finally println("giving up")))

// out: Right(24)
// out: giving up
// out: Left(nobody knows the depth)
