def constructed(): Clock = Clock() // error E0310
def built(): FileSystem = new FileSystem // error E0310
abstract class Fake extends Console // error E0311
trait Wider extends Env // error E0311
