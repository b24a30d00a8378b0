class Outer:
  class Inner

def take(outer: Outer)(inner: outer.Inner): Unit = () // error E0150
