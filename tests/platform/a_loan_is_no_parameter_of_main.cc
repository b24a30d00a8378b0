def main(out: Writer): Unit = out.write("text") // error E0210
