class Oops extends Exception

class Permit extends CanThrow[Oops] // error E0311
class Exit extends boundary.Label[Int] // error E0311
