def truthy(n: Int): Int = if n then 1 else 0 // error E0301
def spin(s: String): Unit = while s do () // error E0301
def noElse(n: Int): Int = if n > 0 then 1 // error E0301
