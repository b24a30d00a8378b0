//! The library lets go of the elements that a program has passed.

use crate::support::{Folder, Output, trials_of};
use libtest_mimic::Trial;
use std::process::Command;

pub fn trials() -> Vec<Trial> {
    trials_of![lazy_collections_run_in_a_small_heap]
}

fn lazy_collections_run_in_a_small_heap() {
    let program = "\
def from(k: Int): Iterator[Int] = Iterator(k) ++ from(k + 1)
def main(using Console): Unit =
  val n = 1000000
  println(from(0).drop(n).next())
  println(LazyList.from(0).map(_ * 2).drop(n).head)
  println(LazyList.from(0).dropWhile(_ < n).head)
  println(LazyList.from(0).filter(_ >= n).head)
  println(LazyList.from(0).take(n).count(_ >= 0))
";
    let folder = Folder::with(&[("main.cc", program)]);
    folder.capc(&["build", "main.cc", "-o", "main"]).success();
    let output = Output::of(Command::new(folder.path("main")).env("CAPC_MAX_HEAP", "32000000"));
    assert_eq!(output.success(), "1000000\n2000000\n1000000\n1000000\n1000000\n");
}
