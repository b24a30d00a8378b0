// Section 5.3, unpublished part: a curried type is given no capture set that was left out.
def functionFirst[A, B]: (f: A => B) -> List[A] -> List[B] = f => xs => xs.map(f) // error E0401
