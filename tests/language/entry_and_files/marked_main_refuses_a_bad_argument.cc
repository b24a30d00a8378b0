@main def repeat(word: String = "ho", times: Int)(using Console): Unit = println(word * times)
// args: hey twice
// err: Illegal command line: `twice` is no value for `times: Int`
// exit: 1
