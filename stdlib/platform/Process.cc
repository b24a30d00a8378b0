// Running other programs.

/** How a program ended: its exit status (128 plus the signal's number, if one ended it), and what it wrote to standard
  * output and to standard error. Invalid UTF-8 becomes U+FFFD.
  */
final case class ProcessResult(status: Int, output: String, errors: String)

/** The right to run other programs. Outside the sandbox, this amounts to all the authority of the user. */
@builtin @capability final class Process:
  @primitive("ProcessFailure") private[scala] def failure(): String
  @primitive("ProcessRun") private[scala] def runToEnd(command: String, input: String): {this} Handle
  @primitive("ProcessStart") private[scala] def start(command: String, input: String): {this} Handle

  /** Runs a program to its end, with `input` as its standard input. A name without a `/` is looked up in `PATH`. No
    * shell reads the arguments. It throws only if the program cannot be run. Cancelling the task that waits for it
    * kills it.
    */
  def run(program: String, args: List[String] = Nil, input: String = ""): ProcessResult throws IOError =
    val words = program :: args
    if words.exists(_.contains("\u0000")) then throwIfFailed(program, "Contains a NUL character")
    val command = words.mkString("\u0000")
    val child = if isInTask then start(command, input) else runToEnd(command, input)
    throwIfFailed(program, failure())
    child.loan(program):
      if !child.await(Need.Opened) then child.check(program)
      ProcessResult(child.status(), child.readText(), child.errors())
