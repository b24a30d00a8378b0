//! What a release wrote with `emit core --all` keeps running. Beside each `NAME.core.gz` is its output, `NAME.out`.

use crate::support::{Folder, relative, root, run_everywhere};
use capc::testing::Case;
use capc_driver::input::files_below;
use flate2::read::GzDecoder;
use libtest_mimic::{Failed, Trial};
use std::fs::File;
use std::path::Path;

pub fn trials() -> Vec<Trial> {
    let is_compressed = |path: &Path| path.extension().is_some_and(|extension| extension == "gz");
    let paths = files_below(&root().join("tests/released"), is_compressed).unwrap();
    assert!(!paths.is_empty());
    paths.into_iter().map(|path| Trial::test(relative(&path), move || still_runs(&path))).collect()
}

fn still_runs(path: &Path) -> Result<(), Failed> {
    let core = std::io::read_to_string(GzDecoder::new(File::open(path)?))?;
    let output = std::fs::read_to_string(path.with_extension("").with_extension("out"))?;
    let notes: String = output.lines().map(|line| format!("// out: {line}\n")).collect();
    let folder = Folder::with(&[("stored.core", &(core + &notes))]);
    run_everywhere(&Case::load(&folder.path("stored.core"))?)
}
