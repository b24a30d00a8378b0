class Failure extends Exception
class Timeout extends Failure

def waitFor(): Int throws Timeout = throw Timeout()
def anything(): Int throws Failure = throw Failure()

def wider(): Int throws Failure = waitFor()
def narrower(): Int throws Timeout = anything() // error E0303
def undeclared(): Int = waitFor() // error E0303
def notAnException(): Int throws Failure = throw "text" // error E0301
