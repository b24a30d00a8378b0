@main def order(item: String, count: Int, price: Double, rush: Boolean, codes: Long*)(using Console, Env): Int =
  println(s"$count $item ${count * price} $rush ${codes.sum} ${summon[Env].args.size}") // out: 3 figs 7.5 true 30 6
  count
// args: figs 3 2.5 true 10 20
// exit: 3
