class Page(console: Console):
  def write(text: String): Unit = console.println(s"| $text")

def withPage(fill: Page^ => Unit)(using console: Console): Unit =
  try fill(Page(console)) finally println("end")

@main def run()(using Console): Unit = withPage(_.write("title"))
// out: | title
// out: end
