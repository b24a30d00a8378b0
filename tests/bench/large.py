"""Writes a large program, all of it reachable, and its like in OCaml. Both print the same number."""

from string import Template

UNITS_PER_GROUP: int = 20

CC_UNIT: Template = Template("""\
enum Shape$n:
  case Dot
  case Line(length: Int)
  case Pair(left: Shape$n, right: Shape$n)

def weigh$n(shape: Shape$n): Int = shape match
  case Shape$n.Dot => $k
  case Shape$n.Line(length) if length > 100 => length - 100
  case Shape$n.Line(length) => length * 3
  case Shape$n.Pair(left, right) => weigh$n(left) + weigh$n(right)

class Tally$n(val step: Int):
  var total = 0
  def add(amount: Int): Unit = total = (total * 31 + amount * step) & 0xffff

def run$n(seed: Int): Int =
  val tally = Tally$n($k)
  val numbers = List(seed, seed + $k, seed * 2).map(x => x & 0xff).filter(x => x % 7 != 0)
  for i <- 0 until (seed & 3) do
    tally.add(weigh$n(Shape$n.Pair(Shape$n.Line(seed + i), Shape$n.Dot)))
  val sum = numbers.foldLeft(0)((acc, x) => acc * 3 + x)
  if sum > tally.total then sum & 0xffff else tally.total

""")

ML_UNIT: Template = Template("""\
type shape$n =
  | Dot$n
  | Line$n of int
  | Pair$n of shape$n * shape$n

let rec weigh$n shape = match shape with
  | Dot$n -> $k
  | Line$n length when length > 100 -> length - 100
  | Line$n length -> length * 3
  | Pair$n (left, right) -> weigh$n left + weigh$n right

type tally$n = { step$n : int; mutable total$n : int }
let add$n tally amount =
  tally.total$n <- (tally.total$n * 31 + amount * tally.step$n) land 0xffff

let run$n seed =
  let tally = { step$n = $k; total$n = 0 } in
  let numbers = [seed; seed + $k; seed * 2] |> List.map (fun x -> x land 0xff) |> List.filter (fun x -> x mod 7 <> 0) in
  for i = 0 to (seed land 3) - 1 do
    add$n tally (weigh$n (Pair$n (Line$n (seed + i), Dot$n))) done;
  let sum = List.fold_left (fun acc x -> acc * 3 + x) 0 numbers in
  if sum > tally.total$n then sum land 0xffff else tally.total$n

""")


def groups(lines: int) -> list[range]:
    lines_per_group: int = UNITS_PER_GROUP * (CC_UNIT.template.count("\n") + 1) + 5
    count: int = -(-lines // lines_per_group)
    return [range(group * UNITS_PER_GROUP, (group + 1) * UNITS_PER_GROUP) for group in range(count)]


def units(template: Template, group: range) -> str:
    return "".join(template.substitute(n=unit, k=unit % 97 + 1) for unit in group)


def cc_program(lines: int) -> str:
    text: list[str] = []
    for group in groups(lines):
        calls: str = "".join(f"  x = run{unit}(x + {unit})\n" for unit in group)
        text.append(f"{units(CC_UNIT, group)}def group{group.start}(seed: Int): Int =\n  var x = seed\n{calls}  x\n\n")
    text.append("def main(using console: Console, env: Env): Unit =\n  var x = env.args.length\n")
    text.extend(f"  x = group{group.start}(x)\n" for group in groups(lines))
    return "".join(text) + "  println(x)\n"


def ml_program(lines: int) -> str:
    text: list[str] = []
    for group in groups(lines):
        calls: str = "".join(f"  let x = run{unit} (x + {unit}) in\n" for unit in group)
        text.append(f"{units(ML_UNIT, group)}let group{group.start} seed =\n  let x = seed in\n{calls}  x\n\n")
    text.append("let () =\n  let x = Array.length Sys.argv - 1 in\n")
    text.extend(f"  let x = group{group.start} x in\n" for group in groups(lines))
    return "".join(text) + '  Printf.printf "%d\\n" x\n'
