//! What an executable is like: its size, its imports, its settings, its backtraces and its debugging information.

mod coroutines;

use crate::support::{Folder, Output, trials_of};
use libtest_mimic::Trial;
use std::process::Command;

pub fn trials() -> Vec<Trial> {
    let mut trials = trials_of![
        hello_world_is_small_and_needs_only_libc,
        a_panic_names_the_calls_that_led_to_it,
        the_heap_can_be_capped,
        limits_on_address_space_and_data_do_no_harm,
        the_stack_can_be_capped,
        a_deep_stack_does_not_grow_the_nursery,
        a_static_executable_needs_no_other_file,
        the_c_compiler_may_have_arguments,
        addresses_map_to_functions_and_lines,
        listings_show_names_and_source_for_every_target,
        a_missing_linker_says_what_to_install,
    ];
    trials.extend(coroutines::trials());
    let has_built_in_linker = cfg!(all(target_arch = "x86_64", target_env = "gnu"));
    let built_in = trials_of![the_built_in_linker_does_as_the_toolchain_does];
    trials.extend(built_in.into_iter().map(|trial| trial.with_ignored_flag(!has_built_in_linker)));
    let mut add_if_it_runs = |command: &[&str], more: Vec<Trial>| {
        let runs = Command::new(command[0]).args(&command[1..]).output().is_ok_and(|it| it.status.success());
        trials.extend(more.into_iter().map(|trial| trial.with_ignored_flag(!runs)));
    };
    add_if_it_runs(&["unshare", "-rm", "true"], trials_of![the_limit_of_a_container_caps_the_heap]);
    add_if_it_runs(&["valgrind", "--version"], trials_of![a_program_runs_under_valgrind]);
    add_if_it_runs(&["musl-gcc", "--version"], trials_of![a_static_executable_may_use_musl]);
    trials
}

const HELLO: &str = "def main(using Console): Unit = println(\"hello\")\n";

const COUNTDOWN: &str = "\
def share(total: Int, people: Int): Int =
  if people > 0 then share(total, people - 1) + 1
  else total / people

def main(using Console): Unit =
  println(List(5).map(people => share(12, people) + 1))
";

/// Keeps `args.head` blocks of a megabyte, and drops a thousand more.
const HOARD: &str = "\
def main(using console: Console, env: Env): Unit =
  val kept = List.fill(env.args.head.toInt)(new Array[Byte](1 << 20))
  try println((1 to 1000).map(_ => new Array[Byte](1 << 20).length >> 20).sum + kept.map(_.length >> 20).sum)
  finally println(\"finalizer\")
";

/// Recurses `args.head` deep, and makes garbage on the way down.
const DESCENT: &str = "\
var latest: List[Int] = Nil
def descend(depth: Int): Int =
  latest = List(depth, depth)
  if depth == 0 then 0 else descend(depth - 1) + latest.length - 1

def main(using console: Console, env: Env): Unit = println(descend(env.args.head.toInt))
";

fn built(source: &str, flags: &[&str]) -> Folder {
    let folder = Folder::with(&[("main.cc", source)]);
    folder.capc(&[&["build", "main.cc", "-o", "main"], flags].concat()).success();
    folder
}

/// Runs one of the binary utilities that come with the linker.
fn inspect(folder: &Folder, tool: &str, args: &[&str]) -> String {
    Output::of(Command::new(tool).args(args).current_dir(folder.path(""))).success()
}

fn hello_world_is_small_and_needs_only_libc() {
    let folder = built(HELLO, &[]);
    inspect(&folder, "strip", &["main"]);
    let size = folder.path("main").metadata().unwrap().len();
    assert!(size < 100_000, "{size} bytes");
    let headers = inspect(&folder, "objdump", &["-p", "main"]);
    let needed: Vec<_> = headers.lines().filter_map(|line| Some(line.trim().strip_prefix("NEEDED")?.trim())).collect();
    assert_eq!(needed, ["libc.so.6"]);
    let imports = inspect(&folder, "nm", &["-D", "main"]);
    assert!(["socket", "exec", "spawn", "open"].iter().all(|name| !imports.contains(name)), "{imports}");
}

fn a_panic_names_the_calls_that_led_to_it() {
    let output = Output::of(&mut Command::new(built(COUNTDOWN, &["-O0"]).path("main")));
    let start = "panic: division by zero\n  at share (main.cc:3:8)\n  at share (main.cc:2:22), 5 times\n  at main.<lambda> (main.cc:6:33)\n";
    assert!(output.stderr.starts_with(start), "{}", output.stderr);
    Output::of(&mut Command::new(built(COUNTDOWN, &[]).path("main")))
        .assert_fails(101, "zero\n  at share (main.cc:3:8)");
}

fn the_heap_can_be_capped() {
    let folder = built(HOARD, &[]);
    let run = |blocks, cap| Output::of(Command::new(folder.path("main")).arg(blocks).env("CAPC_MAX_HEAP", cap));
    assert_eq!(run("10", "16M").success(), "1010\nfinalizer\n");
    let exhausted = run("20", "16M");
    exhausted.assert_fails(101, "panic: heap exhausted");
    assert_eq!(exhausted.stdout, "");
    run("1", "plenty").assert_fails(2, "CAPC_MAX_HEAP must be a number of bytes");
}

/// Runs a shell's command line in the folder.
fn shell(folder: &Folder, line: &str) -> Output {
    Output::of(Command::new("sh").args(["-c", line]).current_dir(folder.path("")))
}

fn limits_on_address_space_and_data_do_no_harm() {
    let folder = built(HOARD, &[]);
    for limit in ["-v", "-d"] {
        let run = |blocks| shell(&folder, &format!("ulimit {limit} 200000; exec ./main {blocks}"));
        assert_eq!(run(20).success(), "1020\nfinalizer\n");
        run(400).assert_fails(101, "panic: heap exhausted");
    }
    assert_eq!(shell(&built(HELLO, &[]), "ulimit -d 6000; exec ./main").success(), "hello\n");
}

/// The program sees a folder of ours in place of the kernel's, for either version of control groups.
fn the_limit_of_a_container_caps_the_heap() {
    let folder = built(HOARD, &[]);
    folder.write("groups/memory.max", "64000000\n");
    folder.write("groups/memory/memory.limit_in_bytes", "64000000\n");
    let run =
        |blocks| shell(&folder, &format!("unshare -rm sh -c 'mount --bind groups /sys/fs/cgroup && ./main {blocks}'"));
    assert_eq!(run(20).success(), "1020\nfinalizer\n");
    run(40).assert_fails(101, "panic: heap exhausted");
}

fn a_program_runs_under_valgrind() {
    let output = shell(&built(DESCENT, &[]), "valgrind -q --error-exitcode=9 ./main 20000");
    assert_eq!((output.status, output.stdout.as_str(), output.stderr.as_str()), (0, "20000\n", ""));
}

fn the_stack_can_be_capped() {
    let folder = built(DESCENT, &[]);
    assert_eq!(shell(&folder, "CAPC_MAX_STACK=16M ./main 100000").success(), "100000\n");
    let overflow = shell(&folder, "CAPC_MAX_STACK=1M ./main 100000");
    // The marks that collections have left in the stack do not break up the recursion's one line.
    overflow.assert_fails(101, " times\n  at main (main.cc:");
    assert!(overflow.stderr.starts_with("panic: stack overflow\n") && overflow.stderr.matches("times").count() == 1);
    shell(&folder, "CAPC_MAX_STACK=deep ./main 1").assert_fails(2, "CAPC_MAX_STACK must be a number of bytes");
}

/// The stack takes nearly all that the limit allows.
fn a_deep_stack_does_not_grow_the_nursery() {
    let runaway = shell(&built(DESCENT, &[]), "ulimit -d 80000; CAPC_MAX_STACK=64M ./main 1000000000");
    runaway.assert_fails(101, "panic: stack overflow");
}

/// Needs much of the C library.
const MANY_IMPORTS: &str = r#"def main(using console: Console, fs: FileSystem, net: Net, process: Process): Unit =
  try
    fs.at(".").writeText("file", "abc")
    net.withListener("127.0.0.1", 0): listener =>
      net.withConnection("127.0.0.1", listener.port)(_.write(process.run("cat", List("file")).output))
      println((listener.accept(_.readAll()), math.round(math.exp(fs.size("file").toDouble))))
    println(Nil.head)
  catch case e: IOError => eprintln(e.getMessage)"#;

fn run_many_imports(folder: &Folder) {
    let output = shell(folder, "./main");
    output.assert_fails(101, "  at main (main.cc:7:");
    assert_eq!(output.stdout, "(abc,20)\n");
}

/// It needs no other program, asks for the same versions of the same functions, and describes the same frames.
fn the_built_in_linker_does_as_the_toolchain_does() {
    let folder = Folder::with(&[("main.cc", MANY_IMPORTS)]);
    let build = |name| folder.command(&["build", "-O0", "main.cc", "-o", name]);
    Output::of(build("main").env("PATH", folder.path("")).env_remove("CAPC_CC")).success();
    Output::of(build("theirs").env("CAPC_CC", "cc")).success();
    // A toolchain adds the aliases of a variable.
    let imports = |name| shell(&folder, &format!("nm -D {name} | grep ' U ' | grep -v __environ | sort")).success();
    assert_eq!(imports("main"), imports("theirs"));
    let report = shell(&folder, "readelf --all --wide --debug-dump=frames,decodedline main");
    assert_eq!((report.status, report.stderr.as_str()), (0, ""));
    let symbols = inspect(&folder, "nm", &["main"]);
    let address = symbols.lines().find_map(|line| line.strip_suffix(" T main")).unwrap();
    assert!(report.stdout.contains(&format!("pc={address}..")), "the runtime's `main` has no unwind table");
    assert!(report.stdout.contains("GNU_RELRO") && !report.stdout.contains("RWE"));
    run_many_imports(&folder);
    inspect(&folder, "strip", &["main"]);
    run_many_imports(&folder);
}

/// Checks that the executable has no interpreter, and runs it.
fn run_static(c_compiler: &str) {
    let folder = Folder::with(&[("main.cc", MANY_IMPORTS)]);
    Output::of(folder.command(&["build", "--static", "main.cc"]).env("CAPC_CC", c_compiler)).success();
    let headers = inspect(&folder, "objdump", &["-p", "main"]);
    assert!(!headers.contains("INTERP") && !headers.contains("NEEDED"), "{headers}");
    run_many_imports(&folder);
}

fn a_static_executable_needs_no_other_file() {
    run_static("cc");
}

fn a_static_executable_may_use_musl() {
    run_static("musl-gcc");
}

fn the_c_compiler_may_have_arguments() {
    let folder = Folder::with(&[("main.cc", HELLO)]);
    let build = |setting| Output::of(folder.command(&["build", "main.cc"]).env("CAPC_CC", setting));
    build("cc '-Wl,-Map=the map' -static").success();
    assert!(folder.read("the map").contains("libc.a"));
    assert_eq!(shell(&folder, "./main").success(), "hello\n");
    shell(&folder, "ln -s \"$(command -v cc)\" 'my cc'").success();
    build("./my cc").success();
    build("cc 'open").assert_fails(2, "CAPC_CC has a quote that is never closed");
}

fn addresses_map_to_functions_and_lines() {
    let folder = built(COUNTDOWN, &["-O0"]);
    let symbols = inspect(&folder, "nm", &["main"]);
    let address = symbols.lines().find_map(|line| line.strip_suffix(" t share")).unwrap();
    assert_eq!(inspect(&folder, "addr2line", &["-fse", "main", address]), "share\nmain.cc:1\n");
    let code = inspect(&folder, "objdump", &["-l", "--disassemble=share", "main"]);
    assert!(code.contains("main.cc:2\n") && code.contains("main.cc:3\n"), "{code}");
}

fn listings_show_names_and_source_for_every_target() {
    let folder = Folder::with(&[("main.cc", COUNTDOWN)]);
    let emit = |args: &[&str]| folder.capc(&[&["emit"], args, &["main.cc", "-O0"]].concat()).success();
    for (target, division) in
        [("x86_64-linux-gnu", "idiv"), ("aarch64-linux-gnu", "sdiv"), ("riscv64-linux-gnu", "divw")]
    {
        let listing = emit(&["asm", "--target", target]);
        for expected in ["share:\n", "; main.cc:3: else total / people\n", "capc_fail_division", division] {
            assert!(listing.contains(expected), "no `{expected}` in\n{listing}");
        }
    }
    assert!(emit(&["clif"]).contains("function %share(i32, i32) -> i32"));
    assert!(emit(&["asm", "--all"]).len() > 2 * emit(&["asm"]).len());
}

fn a_missing_linker_says_what_to_install() {
    let folder = Folder::with(&[("main.cc", HELLO)]);
    let mut build = folder.command(&["build", "--static", "main.cc"]);
    let output = Output::of(build.env("PATH", folder.path("")).env_remove("CAPC_CC"));
    output.assert_fails(2, "the linker `cc` was not found\nhelp: install a C toolchain");
    assert_eq!(folder.list(""), ["main.cc"]);
}
