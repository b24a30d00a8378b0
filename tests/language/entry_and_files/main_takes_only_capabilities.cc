def main(count: Int): Unit = () // error E0210
