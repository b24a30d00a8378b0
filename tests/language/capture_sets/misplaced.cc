class Covariant[+C^] // error E0106
def lower[C^ >: {}](): Unit = () // error E0106
def typeAsBound[C^ <: Int](): Unit = () // error E0106
