trait Storage
trait Reporting:
  self: Storage =>

class Alone extends Reporting // error E0311
