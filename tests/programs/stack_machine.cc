// An assembler, a peephole optimiser and a virtual machine with faults as checked exceptions.
import scala.collection.mutable.{ArrayBuffer, HashMap}

sealed trait Instruction

object Instruction:
  case class Push(value: Long) extends Instruction
  case class Load(slot: Int) extends Instruction
  case class Store(slot: Int) extends Instruction
  case class Arithmetic(operator: Operator) extends Instruction
  case class Label(name: String) extends Instruction
  case class Jump(target: String, ifZero: Boolean) extends Instruction
  case class Call(target: String) extends Instruction
  case object Return extends Instruction
  case object Dup extends Instruction
  case object Swap extends Instruction
  case object Pop extends Instruction
  case object Print extends Instruction
  case object Halt extends Instruction

enum Operator:
  case Add, Sub, Mul, Div, Mod, Less

  def apply(a: Long, b: Long): Option[Long] = this match
    case Add => Some(a + b)
    case Sub => Some(a - b)
    case Mul => Some(a * b)
    case Div | Mod if b == 0 => None
    case Div => Some(a / b)
    case Mod => Some(a % b)
    case Less => Some(if a < b then 1 else 0)

class AssemblyError(val line: Int, val problem: String) extends Exception(s"line $line: $problem")

sealed trait Fault extends Exception
case object Underflow extends Fault
case object OutOfFuel extends Fault
case class BadDivision(at: Int) extends Fault

import Instruction.*

object Assembler:
  private val simple = Map("ret" -> Return, "dup" -> Dup, "swap" -> Swap, "pop" -> Pop, "print" -> Print, "halt" -> Halt)
    ++ Operator.values.map(op => op.toString.toLowerCase -> Arithmetic(op))

  def assemble(source: String): List[Instruction] throws AssemblyError =
    val slots = HashMap.empty[String, Int]
    def slot(name: String) = slots.getOrElseUpdate(name, slots.size)
    val statements =
      for
        (line, index) <- source.split("\n").toList.zipWithIndex
        statement <- line.takeWhile(_ != '#').split(";")
        words = statement.trim.split(" ").filter(_.nonEmpty).toList
        if words.nonEmpty
      yield (index + 1, words)
    val labels = statements.collect { case (_, List(word)) if word.endsWith(":") => word.init }.toSet
    statements.map: (line, words) =>
      def known(label: String) = if labels(label) then label else throw AssemblyError(line, s"no label $label")
      words match
        case List(word) if word.endsWith(":") => Label(word.stripSuffix(":"))
        case List("push", number) =>
          Push(number.toLongOption.getOrElse(throw AssemblyError(line, s"\"$number\" is no number")))
        case List("load", name) => Load(slot(name))
        case List("store", name) => Store(slot(name))
        case List(jump @ ("jmp" | "jz"), label) => Jump(known(label), ifZero = jump == "jz")
        case List("call", label) => Call(known(label))
        case List(word) if simple.contains(word) => simple(word)
        case _ => throw AssemblyError(line, s"cannot read ${words.mkString("'", " ", "'")}")

def optimise(code: List[Instruction]): List[Instruction] =
  def pass(code: List[Instruction]): List[Instruction] = code match
    case Push(a) :: Push(b) :: Arithmetic(op) :: rest if op(a, b).nonEmpty => pass(Push(op(a, b).get) :: rest)
    case Push(0) :: Arithmetic(Operator.Add | Operator.Sub) :: rest => pass(rest)
    case (Push(_) | Load(_) | Dup) :: Pop :: rest => pass(rest)
    case Swap :: Swap :: rest => pass(rest)
    case Jump(target, false) :: (rest @ Label(name) :: _) if target == name => pass(rest)
    case first :: rest => first :: pass(rest)
    case Nil => Nil
  val better = pass(code)
  if better == code then code else optimise(better)

class Machine(program: List[Instruction], output: Long => Unit):
  private val code = program.toArray
  private val addresses = code.zipWithIndex.collect { case (Label(name), at) => name -> at }.toMap
  private val memory = new Array[Long](16)
  private val calls = ArrayBuffer[Int]()
  private var stack: List[Long] = Nil
  private var pc = 0
  var steps = 0

  private def push(values: Long*): Unit = values.foreach(stack ::= _)

  private def pop()(using CanThrow[Fault]): Long = stack match
    case top :: rest =>
      stack = rest
      top
    case Nil => throw Underflow

  def run(fuel: Int = 10_000): Unit throws Fault =
    while pc < code.length do
      if steps == fuel then throw OutOfFuel
      steps += 1
      val instruction = code(pc)
      pc += 1
      instruction match
        case Push(value) => push(value)
        case Load(slot) => push(memory(slot))
        case Store(slot) => memory(slot) = pop()
        case Arithmetic(operator) =>
          val b = pop()
          val a = pop()
          push(operator(a, b).getOrElse(throw BadDivision(pc - 1)))
        case _: Label =>
        case Jump(target, ifZero) => if !ifZero || pop() == 0 then pc = addresses(target)
        case Call(target) =>
          calls += pc
          pc = addresses(target)
        case Return => pc = calls.remove(calls.size - 1)
        case Dup => val top = pop(); push(top, top)
        case Swap => push(pop(), pop())
        case Pop => pop()
        case Print => output(pop())
        case Halt => return
      end match
    end while

def execute(title: String, source: String)(using console: Console): Unit =
  print(s"$title:")
  try
    val machine = Machine(optimise(Assembler.assemble(source)), value => print(s" $value"))
    machine.run(fuel = 500)
    print(s" (${machine.steps} steps)")
  catch
    case e: AssemblyError => print(" " + e.getMessage)
    case BadDivision(at) => print(s" division by zero at $at")
    case fault: Fault => print(s" $fault")
  finally println()

val factorial =
  """push 20; call fact; print; halt
    |fact:              # n -> n!
    |  dup; jz base
    |  dup; push 1; sub; call fact; mul; ret
    |base:
    |  pop; push 1; ret""".stripMargin

val euclid =
  """push 1071; store a; push 462; store b
    |loop:
    |  load b; jz done
    |  load a; load b; mod
    |  load b; store a; dup; print; store b
    |  jmp loop
    |done:
    |  load a; print""".stripMargin

def main(using Console): Unit =
  execute("factorial", factorial)   // out: factorial: 2432902008176640000 (191 steps)
  execute("euclid", euclid)         // out: euclid: 147 21 0 21 (46 steps)
  execute("swap", "push 1; push 2; swap; print; print")  // out: swap: 1 2 (5 steps)
  execute("empty", "push 1; add")   // out: empty: Underflow
  execute("spin", "top:; jmp top")  // out: spin: OutOfFuel
  execute("zero", "push 1; push 0; div")  // out: zero: division by zero at 2
  execute("typo", "dup\npush x1")   // out: typo: line 2: "x1" is no number
  execute("lost", "jz nowhere")     // out: lost: line 1: no label nowhere
  execute("odd", "\n\nfly me home") // out: odd: line 3: cannot read 'fly me home'
  try
    val source = "load x; push 2; push 3; mul; push 6; sub; add; dup; pop; jmp next; next:; print"
    println(optimise(Assembler.assemble(source)))  // out: List(Load(0), Label(next), Print)
  catch case e: AssemblyError => println(e.problem)
