@main def order(item: String, count: Int, price: Double, rush: Boolean, tax: Float, shelf: Short, codes: Long*)(using Console, Env): Int =
  println(s"$count $item ${count * price} $rush ${tax * shelf} ${codes.sum} ${summon[Env].args.size}") // out: 3 figs 7.5 true 2.0 30 8
  count
// args: figs 3 2.5 true 0.5 4 10 20
// exit: 3
