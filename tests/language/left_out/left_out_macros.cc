inline def power(n: Int): Int =
  ${ powerCode('n) } // error E0115
def quoted = '{ 1 + 2 } // error E0115
// err: macros are not supported
