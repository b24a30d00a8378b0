//! Tests on machine IR alone. Those that start from source are in `tests/runtime`.

mod generator;

use crate::target::Target;
use crate::{Error, Linking, Options, check_linkable, executable, object};
use capc_machine::verify;
use capc_span::SourceMap;
use generator::generate;
use std::process::Command;

fn options(optimise: bool, target: Option<&str>) -> Options {
    Options { optimise, verify: true, target: target.map(String::from), linking: Linking::Dynamic, grants: None }
}

#[test]
fn references_survive_collections_in_any_control_flow() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("program");
    // A long hunt sets the variable.
    let seeds = std::env::var("CAPC_ROOT_SEEDS").map_or(8, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let program = generate(seed, 12);
        verify(&program).unwrap();
        executable(&program, &SourceMap::default(), &options(seed % 4 != 0, None), &out).unwrap();
        for stress in ["0", "1"] {
            let output = Command::new(&out).env("CAPC_GC_STRESS", stress).output().unwrap();
            assert!(output.status.success(), "seed {seed}, stress {stress}: {output:?}");
        }
    }
}

#[test]
fn each_target_gets_an_object_for_its_machine() {
    let program = generate(1, 4);
    for (target, machine) in Target::ALL.into_iter().zip([62, 183, 243]) {
        let bytes = object(&program, &SourceMap::default(), &options(true, Some(target.triple()))).unwrap();
        assert_eq!((&bytes[..4], bytes[18]), (&b"\x7fELF"[..], machine));
    }
}

#[test]
fn other_targets_are_refused_by_name() {
    let verdict = |triple| check_linkable(&options(true, Some(triple)));
    for triple in ["x86_64-linux-gnu", "aarch64-linux-gnu", "riscv64-unknown-linux-gnu"] {
        let is_host = triple.starts_with(std::env::consts::ARCH);
        assert_eq!(verdict(triple), if is_host { Ok(()) } else { Err(Error::CannotLink(triple.into())) });
    }
    for triple in ["aarch64-apple-darwin", "x86_64-pc-windows-msvc", "nonsense", ""] {
        assert_eq!(verdict(triple), Err(Error::UnknownTarget(triple.into())));
    }
}
