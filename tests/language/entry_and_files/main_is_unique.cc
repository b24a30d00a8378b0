@main def first(): Unit = ()
@main def second(): Unit = () // error E0210
