// Turns the tree of a regular expression into the steps that `search.cc` runs.
//
// A step either goes on, to the next one unless it says otherwise, or fails. `(ab|c)*` becomes:
//
//   0 Fork, else 8    2 Fork, else 5    4 Jump 6    6 Close group 1    8 Accept
//   1 Mark            3 Literal "ab"    5 Consume c 7 Jump 0
package regex

private[scala] sealed abstract class Step

private[scala] final class Consume(val chars: CharSet) extends Step
private[scala] final class Literal(val text: String) extends Step
/** Consumes as many of the characters as it may. Unless it keeps them, it gives them back one by one. */
private[scala] final class Run(val chars: CharSet, val min: Int, val max: Int, val keepsAll: Boolean, val context: Context)
    extends Step:
  /** Whether the pattern goes on with a character that the run cannot have taken, so that giving back is in vain. */
  var endsSharply: Boolean = false
private[scala] final class Test(val kind: Char, val isMultiline: Boolean, val onlyLineFeed: Boolean, val isUnicode: Boolean)
    extends Step
private[scala] final class Repetition(val group: Int, val ignoresCase: Boolean, val isUnicode: Boolean) extends Step
private[scala] final class Accept extends Step

private[scala] sealed abstract class Branch extends Step:
  var target: Int = 0
private[scala] final class Jump extends Branch
/** Tries both the next step and the target. If there is a `guard`, the next step needs one of those characters. */
private[scala] final class Fork(val guard: Option[CharSet], val prefersNext: Boolean, val context: Context) extends Branch
/** Leaves a loop whose round, which began at the position in the register, consumed nothing. */
private[scala] final class JumpIfEmpty(val register: Int) extends Branch
private[scala] final class JumpIfCount(val register: Int, val from: Int, val until: Int) extends Branch

/** Puts the position in a register. */
private[scala] final class Mark(val register: Int) extends Step
private[scala] final class CloseGroup(val group: Int, val startRegister: Int) extends Step
private[scala] final class ResetCount(val register: Int) extends Step
private[scala] final class Count(val register: Int, val limit: Int) extends Step

/** Starts a part that is not backtracked into. Two registers get the height of the stack and the position. */
private[scala] final class Enter(val register: Int) extends Step
private[scala] final class Commit(val register: Int, val rewinds: Boolean) extends Step
/** Undoes the part, and fails. */
private[scala] final class Reject(val register: Int) extends Step
/** Goes back by each of these distances in turn, for a look-behind. */
private[scala] final class Retreat(val min: Int, val max: Int) extends Step
private[scala] final class Arrive(val register: Int) extends Step

/** The registers, apart from groups, that decide whether the pattern can match from a step on. Of those in `starts`, it
  * only matters whether they hold the present position. */
private[scala] final class Context(val values: List[Int], val starts: List[Int])

/** Registers `2g` and `2g + 1` hold the start and the end of group `g`, or -1. */
private[scala] final class Program(val pattern: String, val flags: Long):
  private val parser: Parser = new Parser(pattern, new Flags(flags))
  private val tree: Node = parser.whole()
  val groupCount: Int = parser.groupCount
  val groupNames: List[(String, Int)] = parser.groupNames
  val hasBackReference: Boolean = parser.hasBackReference
  val shortest: Int = tree.shortest
  /** Means nothing if the pattern can match the empty text. */
  val firstChars: CharSet = tree.firstChars

  private val compiler: Compiler = new Compiler(groupCount)
  val steps: Array[Step] = compiler.stepsOf(tree)
  val registerCount: Int = compiler.registerCount
  val isAnchored: Boolean = steps(0) match
    case test: Test => test.kind == 'A' || (test.kind == '^' && !test.isMultiline)
    case _ => false

/** Programs often write `text.matches("…")` in a loop, so the latest patterns are kept. */
private[scala] val recentPrograms: Array[Option[Program]] = Array.fill[Option[Program]](128)(None)

private[scala] def programFor(pattern: String, flags: Long): Program =
  val slot = mutable.spreadHash(pattern.hashCode) & (recentPrograms.length - 1)
  recentPrograms(slot).filter(known => known.pattern == pattern && known.flags == flags).getOrElse[Program]:
    compileInto(slot, pattern, flags)

@rare private[scala] def compileInto(slot: Int, pattern: String, flags: Long): Program =
  val program = new Program(pattern, flags)
  recentPrograms(slot) = Some(program)
  program

private[scala] final class Compiler(groupCount: Int):
  private var steps: Array[Step] = new Array[Step](16)
  private var next: Int = 0
  var registerCount: Int = 2 * groupCount + 2

  def stepsOf(tree: Node): Array[Step] =
    compile(tree, new Context(Nil, Nil))
    emit(new Accept)
    for index <- 0 until next do
      steps(index) match
        case run: Run => run.endsSharply = (run.chars & charsNeededAt(index + 1)).bounds.isEmpty
        case _ => ()
    steps.resized(next)

  private def charsNeededAt(index: Int): CharSet = steps(index) match
    case consume: Consume => consume.chars
    case literal: Literal => charRange(literal.text.charAt(0).toInt, literal.text.charAt(0).toInt)
    case run: Run if run.min > 0 => run.chars
    case _: Mark | _: CloseGroup => charsNeededAt(index + 1)
    case _ => allChars

  private def emit(step: Step): Unit =
    if next == steps.length then steps = steps.resized(grownCapacity(next))
    steps(next) = step
    next += 1

  private def branch(step: Branch): Branch =
    emit(step)
    step

  private def newRegisters(count: Int): Int =
    registerCount += count
    registerCount - count

  private def forkInto(node: Node, prefersNext: Boolean, context: Context): Branch =
    branch(new Fork(if node.shortest > 0 then Some(node.firstChars) else None, prefersNext, context))

  private def compile(node: Node, context: Context): Unit = node match
    case one: OneOf => emit(new Consume(one.chars))
    case sequence: Sequence => compileParts(sequence.parts, context)
    case choice: Choice => compileOptions(choice.options, context)
    case repeat: Repeat => compileRepeat(repeat, context)
    case look: Look => compileLook(look, context)
    case anchor: Anchor =>
      emit(new Test(anchor.kind, anchor.flags.has('m'), anchor.flags.has('d'), anchor.flags.has('U')))
    case reference: BackReference =>
      if reference.group > groupCount then emit(new Consume(noChars))
      else emit(new Repetition(reference.group, reference.flags.has('i'), reference.flags.has('u')))
    case capture: Capture =>
      val start = newRegisters(1)
      emit(new Mark(start))
      compile(capture.body, context)
      emit(new CloseGroup(capture.group, start))
    case atomic: Atomic =>
      runOf(atomic.body) match
        case Some(run) => emit(new Run(run.firstChars, run.min, run.max, keepsAll = true, context))
        case _ =>
          val register = newRegisters(2)
          emit(new Enter(register))
          compile(atomic.body, new Context(Nil, Nil))
          emit(new Commit(register, rewinds = false))

  /** The node, if it repeats single characters greedily. */
  private def runOf(node: Node): Option[Repeat] = node match
    case repeat: Repeat if repeat.body.isInstanceOf[OneOf] && (repeat.isGreedy || repeat.min == repeat.max) =>
      Some(repeat)
    case _ => None

  private def compileParts(parts: List[Node], context: Context): Unit =
    val pending = new StringBuilder(16)
    def flush(): Unit =
      if pending.length == 1 then emit(new Consume(charRange(pending(0).toInt, pending(0).toInt)))
      else if pending.length > 1 then emit(new Literal(pending.toString))
      pending.clear()
    parts.foreach[Any]:
      case one: OneOf if isSingle(one.chars.bounds) => pending.addOne(one.chars.bounds(0).toChar)
      case part =>
        flush()
        compile(part, context)
    flush()

  private def isSingle(bounds: Array[Int]): Boolean =
    bounds.length == 2 && bounds(1) == bounds(0) + 1 && bounds(0).isValidChar

  private def compileOptions(options: List[Node], context: Context): Unit =
    var exits: List[Branch] = Nil
    var rest: List[Node] = options
    while rest.tail.nonEmpty do
      val fork = forkInto(rest.head, prefersNext = true, context)
      compile(rest.head, context)
      exits = branch(new Jump) :: exits
      fork.target = next
      rest = rest.tail
    compile(rest.head, context)
    exits.foreach[Unit](exit => exit.target = next)

  private def compileRepeat(repeat: Repeat, context: Context): Unit =
    if runOf(repeat).isDefined then
      emit(new Run(repeat.firstChars, repeat.min, repeat.max, keepsAll = repeat.min == repeat.max, context))
    else if repeat.min == 0 && repeat.max == 1 then
      val fork = forkInto(repeat.body, repeat.isGreedy, context)
      compile(repeat.body, context)
      fork.target = next
    else compileLoop(repeat, context)

  private def compileLoop(repeat: Repeat, outer: Context): Unit =
    val isCounted = repeat.min > 1 || repeat.max != unbounded
    val mayBeEmpty = repeat.body.shortest == 0
    val counter = newRegisters(2)
    val start = counter + 1
    val context = if isCounted then new Context(counter :: outer.values, outer.starts) else outer
    var entries: List[Branch] = Nil
    var exits: List[Branch] = Nil
    if isCounted then emit(new ResetCount(counter)) else if repeat.min == 1 then entries = branch(new Jump) :: entries
    val head = next
    if isCounted then
      entries = branch(new JumpIfCount(counter, 0, repeat.min)) :: entries
      exits = branch(new JumpIfCount(counter, repeat.max, unbounded)) :: exits
    exits = forkInto(repeat.body, repeat.isGreedy, context) :: exits
    entries.foreach[Unit](entry => entry.target = next)
    if isCounted then emit(new Count(counter, if repeat.max == unbounded then repeat.min else repeat.max))
    if mayBeEmpty then emit(new Mark(start))
    compile(repeat.body, if mayBeEmpty then new Context(context.values, start :: context.starts) else context)
    if mayBeEmpty then exits = branch(new JumpIfEmpty(start)) :: exits
    branch(new Jump).target = head
    exits.foreach[Unit](exit => exit.target = next)

  // What lies around a look-around has no say in whether its body matches.
  private def compileLook(look: Look, context: Context): Unit =
    val register = newRegisters(2)
    val position = register + 1
    emit(new Enter(register))
    val otherwise = new Fork(None, prefersNext = true, context)
    if look.isNegated then emit(otherwise)
    if look.isBehind then emit(new Retreat(look.body.shortest, look.body.longest))
    compile(look.body, new Context(if look.isBehind then position :: Nil else Nil, Nil))
    if look.isBehind then emit(new Arrive(position))
    emit(if look.isNegated then new Reject(register) else new Commit(register, rewinds = true))
    otherwise.target = next
