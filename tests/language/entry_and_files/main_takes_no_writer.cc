def main(out: Writer): Unit = () // error E0210
