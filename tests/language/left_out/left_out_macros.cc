inline def power(n: Int): Int = ${ powerCode('n) } // error E01
