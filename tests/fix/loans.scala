class Page(console: Console) extends AutoCloseable:
  def close(): Unit = console.println("closed")
  def write(text: String): Unit = console.println(s"| $text")

def withPage(fill: Page => Unit)(using console: Console): Unit =
  try fill(Page(console)) finally println("end")

def closing[A <: AutoCloseable, B](resource: A)(use: A => B): B = try use(resource) finally resource.close()

@main def run()(using console: Console): Unit =
  withPage(_.write("title"))
  closing(Page(console))(_.write("body"))
// out: | title
// out: end
// out: | body
// out: closed
