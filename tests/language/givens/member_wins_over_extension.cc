class Door:
  def state = "member"

extension (d: Door)
  def state = "extension"
  def colour = "red"

def main(using Console): Unit = println(Door().state + " " + Door().colour)  // out: member red
