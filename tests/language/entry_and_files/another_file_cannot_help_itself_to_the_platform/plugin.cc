import scala.platform.given // error E0210

def greeting: String = { env.args; "hello" }
