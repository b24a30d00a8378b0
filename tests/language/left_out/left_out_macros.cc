inline def power(n: Int): Int = // error E0115
  ${ powerCode('n) } // error E0103
