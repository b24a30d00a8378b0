trait Search[S]:
  case class Path(states: List[S]):
    def extend(state: S) = Path(state :: states)

  def moves(state: S): Seq[S]

  def levels(paths: List[Path]): LazyList[List[Path]] =
    paths #:: levels(for path <- paths; next <- moves(path.states.head) yield path.extend(next))

object Doubling extends Search[Int]:
  def moves(n: Int) = Seq(n * 2, n + 1)
  def route(goal: Int) = levels(List(Path(List(1)))).flatten.find(_.states.head == goal)

def main(using Console): Unit = println(Doubling.route(6))  // out: Some(Path(List(6, 3, 2, 1)))
