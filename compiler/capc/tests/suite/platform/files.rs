//! Files, when they are links, full, large, many or left open.

use crate::support::{Folder, Output, trials_of};
use libtest_mimic::Trial;
use std::os::unix::fs::symlink;

pub fn trials() -> Vec<Trial> {
    trials_of![
        at_holds_against_links_and_absolute_paths,
        a_full_disk_is_reported_however_the_writer_ends,
        a_writer_left_open_is_flushed_at_every_kind_of_end,
        reading_by_lines_does_not_hold_the_file,
        descriptors_are_neither_leaked_nor_inherited,
        many_confined_folders_outgrow_the_soft_limit_on_descriptors
    ]
}

fn at_holds_against_links_and_absolute_paths() {
    let folder = Folder::with(&[]);
    folder.write("outside/secret", "secret");
    folder.write("jail/dir/note", "note");
    let outside = folder.path("outside").display().to_string();
    let links = [("relative", "../outside"), ("absolute", &outside), ("dir/chain", "../relative"), ("inner", "dir")];
    let file_links = [("file", "../outside/secret"), ("dangling", "../outside/new")];
    for (link, target) in links.into_iter().chain(file_links) {
        symlink(target, folder.path("jail").join(link)).unwrap();
    }
    let source = r#"def works(action: CanThrow[IOError] ?=> Unit): Boolean =
  try { action; true } catch case _: IOError => false

def main(using console: Console, fs: FileSystem): Unit =
  try
    val jail = fs.at("jail")
    for out <- List("relative", "absolute", "dir/chain", "inner/../../outside", "OUTSIDE") do
      println(List(
        jail.exists(s"$out/secret"), works(jail.readText(s"$out/secret")), works(jail.writeText(s"$out/new", "")),
        works(jail.list(out)), works(jail.at(out)), works(jail.isDirectory(out)), works(jail.remove(s"$out/secret")),
        works(jail.createDirectory(s"$out/new")), works(jail.rename(s"$out/secret", "stolen")),
        works(jail.rename("dir/note", s"$out/new")), works(jail.rename(s"$out/", "stolen"))).distinct)
    println(List(works(jail.readText("file")), works(jail.appendText("file", "!")), works(jail.writeText("dangling", ""))))
    println((jail.readText("inner/note"), jail.isSymbolicLink("file"), jail.isSymbolicLink("inner/note")))
  catch case e: IOError => println(e.getMessage)"#;
    let expected = "List(false)\n".repeat(5) + "List(false, false, false)\n(note,true,false)\n";
    for mut command in folder.both_ways(&source.replace("OUTSIDE", &outside)) {
        Output::of(&mut command).assert_is(0, &expected, "");
        assert_eq!(folder.read("outside/secret"), "secret");
        assert_eq!(std::fs::read_dir(&outside).unwrap().count(), 1);
    }
}

fn a_full_disk_is_reported_however_the_writer_ends() {
    let folder = Folder::with(&[]);
    let source = r#"def attempt(action: CanThrow[IOError] ?=> Unit)(using Console): Unit =
  try { action; println("done") } catch case e: IOError => println(e.getMessage)

def main(using console: Console, fs: FileSystem): Unit =
  attempt(fs.writeText("/dev/full", "x"))
  attempt(fs.appendText("/dev/full", "x"))
  attempt(fs.writeBytes("/dev/full", new Array[Byte](100000)))
  attempt(fs.withWriter("/dev/full")(out => { out.write("x"); out.flush(); out.write("y") }))
  attempt(boundary(fs.withWriter("/dev/full")(out => { out.write("x"); boundary.break() })))
  attempt { val out = fs.openWriter("/dev/full"); out.write("x"); out.close() }
  attempt(fs.openWriter("/dev/full").write("x"))"#;
    for mut command in folder.both_ways(source) {
        let ran = Output::of(&mut command);
        assert_eq!(ran.stdout, "/dev/full: No space left on device\n".repeat(6) + "done\n");
        ran.assert_fails(101, "panic: cannot write to /dev/full: No space left on device");
    }
}

fn a_writer_left_open_is_flushed_at_every_kind_of_end() {
    let folder = Folder::with(&[]);
    folder.build_main(
        r#"def deep(n: Long): Long = if n < 0 then 0 else deep(n + 1) ^ deep(n + 2)

def main(using console: Console, env: Env, fs: FileSystem): Unit =
  val ending = env.args.head
  try fs.openWriter("log").write(ending) catch case e: IOError => eprintln(e.getMessage)
  print(ending)
  if ending == "panic" then ??? else if ending == "overflow" then println(deep(0))"#,
    );
    for (ending, status) in [("return", 0), ("panic", 101), ("overflow", 101)] {
        let ran = Output::of(&mut folder.main(&[ending]));
        assert_eq!((ran.status, ran.stdout.as_str(), folder.read("log").as_str()), (status, ending, ending));
    }
}

fn reading_by_lines_does_not_hold_the_file() {
    let folder = Folder::with(&[]);
    folder.build_main(
        r#"def main(using console: Console, fs: FileSystem): Unit =
  try
    println(fs.withReader("/dev/stdin")(_.lines().size))
    println(fs.withReader("/proc/self/status")(_.lines().find(_.startsWith("VmHWM"))).get.filter(_.isDigit))
  catch case e: IOError => eprintln(e.getMessage)"#,
    );
    let script = format!(r#"yes {} | head -c 400000000 | "$@""#, "x".repeat(99));
    let ran = folder.shell(&script, &folder.main(&[]));
    let figures: Vec<u64> = ran.stdout.lines().map(|line| line.parse().unwrap()).collect();
    assert!(matches!(figures[..], [4_000_000, peak_kilobytes] if peak_kilobytes < 100_000), "{ran:?}");
}

fn descriptors_are_neither_leaked_nor_inherited() {
    let folder = Folder::with(&[]);
    folder.build_main(
        r#"def main(using console: Console, fs: FileSystem, net: Net, process: Process): Unit =
  try
    def inherited() = process.run("ls", List("/proc/self/fd")).output
    val before = inherited()
    for i <- 1 to 200 do
      fs.at(".").writeText("file", fs.list(".").mkString)
      try { fs.readText("."); () } catch case _: IOError => ()
      try { process.run("./missing", Nil); () } catch case _: IOError => ()
      net.withListener(0)(l => net.withConnection("127.0.0.1", l.port)(_ => l.accept(_ => ())))
    fs.withWriter("file"): _ =>
      net.withListener(0): l =>
        net.withConnection("127.0.0.1", l.port)(_ => l.accept(_ => println(inherited() == before)))
  catch case e: IOError => eprintln(e.getMessage)"#,
    );
    folder.shell(r#"ulimit -n 64; "$@""#, &folder.main(&[])).assert_is(0, "true\n", "");
}

fn many_confined_folders_outgrow_the_soft_limit_on_descriptors() {
    let folder = Folder::with(&[]);
    folder.build_main(
        r#"def main(using console: Console, fs: FileSystem): Unit =
  try for i <- 1 to 200 do { fs.createDirectory(s"$i"); fs.at(s"$i").writeText("file", s"$i") }
  catch case e: IOError => eprintln(e.getMessage)"#,
    );
    folder.shell(r#"ulimit -Sn 32; "$@""#, &folder.main(&[])).assert_is(0, "", "");
    assert_eq!(folder.read("200/file"), "200");
}
