def main(): Int = 6 * 7
// exit: 42
