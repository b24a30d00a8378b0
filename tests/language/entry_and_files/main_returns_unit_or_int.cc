def main(console: Console): String = "done" // error
