def main(using console: Console, clock: Clock, fs: FileSystem, process: Process): Unit throws IOError =
  def shell(script: String, input: String = ""): ProcessResult throws IOError = process.run("sh", List("-c", script), input)

  // Neither can end unless the other runs meanwhile.
  shell("mkfifo pipe")
  Async.scope: scope =>
    val reader = scope.fork(shell("cat pipe; echo oops >&2; exit 3"))
    shell("printf through > pipe")
    println(reader.join().copy(errors = reader.join().errors.trim)) // out: ProcessResult(3,through,oops)

    val text = "0123456789" * 30000
    println(shell("tee /dev/stderr", text) == ProcessResult(0, text, text)) // out: true
    println(shell("exec >&- 2>&- <&-; sleep 0.05; exit 7", text).status) // out: 7

  // A cancelled task kills its program, whether that is quiet or not.
  for command <- List("sleep 60", "yes") do
    Async.race(shell(s"echo $$$$ > id.new; mv id.new id; exec $command"), while !fs.exists("id") do clock.sleep(1))
    println(shell("kill -0 $(cat id); status=$?; rm id; exit $status").status)
  // out: 1
  // out: 1

  // Standard input that is there already is read as ever.
  Async.scope: scope =>
    val first = scope.fork((console.readLine(), console.lines().next(), io.Source.stdin.getLines().next()))
    println((first.join(), console.readAll().trim, console.readLine())) // out: ((Some(a),b,c),d,None)
// in: a
// in: b
// in: c
// in: d
