def main(out: Writer): Unit = () // error
