class Report(console: Console):
  lazy val body: String = { console.print("[made]"); "text" }

def main(console: Console): Unit =
  lazy val never: Int = 1 / 0
  lazy val later: Int = earlier + 1
  lazy val earlier: Int = { console.print("[earlier]"); 1 }
  val report = Report(console)
  console.println("start")                     // out: start
  console.println(report.body + report.body)   // out: [made]texttext
  console.println(later + later + earlier)     // out: [earlier]5
