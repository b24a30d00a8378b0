def main(count: Int): Unit = () // error
