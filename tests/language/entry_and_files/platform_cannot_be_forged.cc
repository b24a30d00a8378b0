def constructed(): Clock = Clock() // error
def built(): FileSystem = new FileSystem // error
abstract class Fake extends Console // error
trait Wider extends Env // error
