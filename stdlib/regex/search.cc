// Runs the steps of a regular expression on a text.
//
// The meaning of a pattern is defined by backtracking, so this backtracks, on a stack of its own in the heap. Plain
// backtracking can take exponential time: `(a|aa)*b` comes to the same step at the same place in `aaaa…` along ever
// more
// paths. But without back-references, what happens from there on does not depend on the path. So once a search has
// backtracked more than its text warrants, it starts to record each choice whose ways have all failed, and never makes
// that choice again. Ordinary searches stay below the limit, and pay nothing for this.
package regex

/** The kinds of frame. A frame is three numbers: four times a step or a register plus the kind, then two of its own. */
private[scala] object Frame:
  /** Goes on at the step, from each position between the two, starting with the higher. */
  def resume: Int = 0
  /** Gives the register its old value. */
  def restore: Int = 1
  /** All ways from the step have failed, at each position between the two. */
  def exhausted: Int = 2

private[scala] final class Search(val program: Program, val text: String):
  private val registers: Array[Int] = new Array[Int](program.registerCount)
  private var stack: Array[Int] = new Array[Int](24)
  private var height: Int = 0
  private var backtracksLeft: Long = if program.hasBackReference then Long.MaxValue else 1000L + 16L * text.length
  private var failures: Option[Failures] = None
  /** Where the last match ended, which is what `\G` tests, and where `findNext` starts. */
  private var lastEnd: Int = 0
  private var nextStart: Int = 0

  /** The starts and ends of the groups of the match just found. */
  def bounds: Array[Int] = registers.resized(2 * program.groupCount + 2)
  def start: Int = registers(0)
  def end: Int = registers(1)

  def matchesWhole(): Boolean =
    reset()
    matchesAt(0, text.length)
  def matchesPrefix(): Boolean =
    reset()
    matchesAt(0, 0)
  def moveTo(position: Int): Unit =
    lastEnd = position
    nextStart = position

  def findNext(): Boolean =
    reset()
    val lastStart = if program.isAnchored then 0.min(text.length - program.shortest) else text.length - program.shortest
    val firstChars = program.firstChars
    val mayBeEmpty = program.shortest == 0
    var from = nextStart
    while from <= lastStart && !((mayBeEmpty || firstChars.contains(text.charAt(from))) && matchesAt(from, 0)) do from += 1
    if from > lastStart then nextStart = from
    from <= lastStart

  private def reset(): Unit =
    var register = 2 * program.groupCount + 1
    while register >= 0 do
      registers(register) = -1
      register -= 1
    if failures.isDefined then failures = Some(new Failures(program.steps.length))

  /** A match must reach `leastEnd`. If there is none, the registers are as they were. */
  private def matchesAt(from: Int, leastEnd: Int): Boolean =
    val steps = program.steps
    var step = 0
    var position = from
    height = 0
    while step >= 0 do
      val index = step
      step += 1
      // A step fails by making the position negative.
      steps(index) match
        case consume: Consume =>
          position = if position < text.length && consume.chars.contains(text.charAt(position)) then position + 1 else -1
        case literal: Literal =>
          position = if text.startsWith(literal.text, position) then position + literal.text.length else -1
        case run: Run => position = endOfRun(run, index, position)
        case fork: Fork =>
          if fork.guard.exists(chars => position == text.length || !chars.contains(text.charAt(position))) then
            step = fork.target
          else if failures.isDefined && hasFailed(index, fork.context, position) then position = -1
          else
            if failures.isDefined then push(Frame.exhausted, index, position, position)
            push(Frame.resume, if fork.prefersNext then fork.target else step, position, position)
            if !fork.prefersNext then step = fork.target
        case jump: Jump => step = jump.target
        case jump: JumpIfEmpty => if registers(jump.register) == position then step = jump.target
        case jump: JumpIfCount =>
          if registers(jump.register) >= jump.from && registers(jump.register) < jump.until then step = jump.target
        case mark: Mark => assign(mark.register, position)
        case close: CloseGroup =>
          assign(2 * close.group, registers(close.startRegister))
          assign(2 * close.group + 1, position)
        case _: Accept => if position >= leastEnd then step = -1 else position = -1
        case other => position = rarerStep(other, index, position)
      if position < 0 then
        step = -1
        if findResumption() then
          step = stack(height - 3) >> 2
          position = stack(height - 1)
          if position == stack(height - 2) then height -= 3 else stack(height - 1) = position - 1
    if position >= 0 then
      registers(0) = from
      registers(1) = position
      lastEnd = position
      nextStart = if position == from then position + 1 else position
    position >= 0

  /** Gives the new position, or -1. */
  private def rarerStep(step: Step, index: Int, position: Int): Int = step match
    case test: Test => if passes(test, text, position, lastEnd) then position else -1
    case repetition: Repetition =>
      endOfRepetition(repetition, text, registers(2 * repetition.group), registers(2 * repetition.group + 1), position)
    case reset: ResetCount =>
      assign(reset.register, 0)
      position
    case count: Count =>
      if registers(count.register) < count.limit then assign(count.register, registers(count.register) + 1)
      position
    case enter: Enter =>
      registers(enter.register) = height
      registers(enter.register + 1) = position
      position
    case commit: Commit =>
      dropChoicesAbove(registers(commit.register))
      if commit.rewinds then registers(commit.register + 1) else position
    case reject: Reject =>
      dropChoicesAbove(registers(reject.register))
      -1
    case retreat: Retreat =>
      if position >= retreat.min then
        push(Frame.resume, index + 1, (position - retreat.max).max(0), position - retreat.min)
      -1
    case arrive: Arrive => if position == registers(arrive.register) then position else -1
    case _ => -1

  private def endOfRun(run: Run, index: Int, from: Int): Int =
    val limit = if run.max < text.length - from then from + run.max else text.length
    if failures.isDefined && !run.keepsAll then endOfWatchedRun(run, index, from, limit)
    else
      val chars = run.chars
      var end = from
      while end < limit && chars.contains(text.charAt(end)) do end += 1
      if run.endsSharply then backtracksLeft -= end - from
      else if end - from > run.min && !run.keepsAll then push(Frame.resume, index + 1, from + run.min, end - 1)
      if end - from < run.min then -1 else end

  /** An unbounded run that starts further along the same characters has only ends that this one has too. So where that
    * has failed, its ends need no second try; and if this one fails, so will that. */
  private def endOfWatchedRun(run: Run, index: Int, from: Int, limit: Int): Int =
    val known = failures.get
    val further = known.stateOf(index, run.context, registers, -1)
    def isSpent(end: Int): Boolean =
      run.max == unbounded && end - run.min > from && known.contains(further, end - run.min)
    var end = if hasFailed(index, run.context, from) then -1 else from
    while end >= 0 && end < limit && run.chars.contains(text.charAt(end)) && !isSpent(end + 1) do end += 1
    if end < 0 || end - from < run.min then -1
    else
      push(Frame.exhausted, index, from, if run.max == unbounded then end - run.min else from)
      if end - from > run.min then push(Frame.resume, index + 1, from + run.min, end - 1)
      end

  private def hasFailed(index: Int, context: Context, position: Int): Boolean =
    failures.get.contains(failures.get.stateOf(index, context, registers, position), position)

  /** Pops frames until one that resumes is on top, if there is one. */
  private def findResumption(): Boolean =
    backtracksLeft -= 1L
    if backtracksLeft < 0L && failures.isEmpty then failures = Some(new Failures(program.steps.length))
    while height > 0 && (stack(height - 3) & 3) != Frame.resume do
      height -= 3
      if (stack(height) & 3) == Frame.restore then registers(stack(height) >> 2) = stack(height + 1)
      else recordFailure(stack(height) >> 2, stack(height + 1), stack(height + 2))
    height > 0

  private def recordFailure(index: Int, first: Int, last: Int): Unit =
    val known = failures.get
    val context = program.steps(index) match
      case run: Run => run.context
      case fork: Fork => fork.context
      case _ => new Context(Nil, Nil)
    for position <- first to last do known.add(known.stateOf(index, context, registers, position), position)

  /** Keeps only the frames that restore registers. */
  private def dropChoicesAbove(base: Int): Unit =
    val top = height
    height = base
    var frame = base
    while frame < top do
      if (stack(frame) & 3) == Frame.restore then push(Frame.restore, stack(frame) >> 2, stack(frame + 1), 0)
      frame += 3

  private def assign(register: Int, value: Int): Unit =
    push(Frame.restore, register, registers(register), 0)
    registers(register) = value

  private def push(kind: Int, index: Int, first: Int, second: Int): Unit =
    if height > stack.length - 3 then stack = stack.resized(grownCapacity(stack.length))
    stack(height) = 4 * index + kind
    stack(height + 1) = first
    stack(height + 2) = second
    height += 3
