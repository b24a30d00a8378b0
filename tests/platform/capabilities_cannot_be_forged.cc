def files(): FileSystem = new FileSystem // error E0310
def process(): Process = Process() // error E0310
abstract class Wider extends Net // error E0311
abstract class Source extends Reader // error E0311
abstract class Sink extends Writer // error E0311
abstract class Socket extends Connection // error E0311
def unchecked(fs: FileSystem): Unit = fs.unlink("file") // error E0203
def raw(handle: Handle): Unit = () // error E0202
