def wrong(name: String): String = f"$name%d" // error E0317
