class Oops extends Exception

class Permit extends CanThrow[Oops] // error
class Exit extends boundary.Label[Int] // error
