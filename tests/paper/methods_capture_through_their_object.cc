// Section 2.2, note: what a method refers to counts towards its object.
trait Bell:
  def ring(): Unit

def bell(console: Console): {console} Bell = new Bell:
  def ring(): Unit = console.println("ding")

def silent(console: Console): Bell = new Bell:
  def ring(): Unit = ()

def claimed(console: Console): Bell = new Bell { def ring(): Unit = console.println("ding") } // error E0401
