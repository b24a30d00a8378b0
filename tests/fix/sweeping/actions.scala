import scala.annotation.tailrec

trait Action[A]:
  self =>
  def perform(): A
  def andThen[B](next: A => Action[B]): Action[B] = new Action[B]:
    def perform() = next(self.perform()).perform()

def later[A](value: => A): Action[A] = new Action[A] { def perform() = value }
def say(text: String): Action[Unit] = later(println(text))
def twice(step: Int => Int): Int = step(step(1))

@main def run(): Unit = say("one").andThen(_ => say(twice(_ * 2).toString)).perform()
// out: one
// out: 4
