def main(console: Console): String = "done" // error E0210
