def files(): FileSystem = new FileSystem // error
def process(): Process = Process() // error
abstract class Wider extends Net // error
abstract class Source extends Reader // error
abstract class Sink extends Writer // error
abstract class Socket extends Connection // error
def unchecked(fs: FileSystem): Unit = fs.unlink("file") // error
def raw(handle: Handle): Unit = () // error
