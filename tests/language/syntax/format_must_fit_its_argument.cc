def wrong(name: String): String = f"$name%d" // error
