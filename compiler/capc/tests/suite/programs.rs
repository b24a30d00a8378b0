//! The annotated programs in `tests` and `examples`.

use crate::support::{Folder, Output, capc_in, compare_with_snapshot, relative, root, run_everywhere};
use capc::testing::{Case, discover};
use libtest_mimic::{Failed, Trial};

/// A file with one of these extensions beside a program holds what `capc emit` prints for that stage.
const SNAPSHOT_STAGES: [&str; 6] = ["ast", "types", "erased", "opt", "closures", "clif"];
/// Core with the whole library is long, so only the programs in these folders have it printed and read back.
const ROUND_TRIP_FOLDERS: [&str; 5] =
    ["examples/", "tests/ir/", "tests/language/captures/", "tests/leaks/", "tests/programs/"];

pub fn trials() -> Vec<Trial> {
    let cases = discover(&[root().join("tests"), root().join("examples")]).unwrap();
    let trial = |case: Case| {
        let name = relative(&case.path);
        let takes_round_trip = ROUND_TRIP_FOLDERS.iter().any(|folder| name.starts_with(folder));
        Trial::test(name, move || {
            run_everywhere(&case)?;
            check_types(&case)?;
            check_snapshots(&case)?;
            if takes_round_trip && !case.expects_errors() { check_round_trip(&case) } else { Ok(()) }
        })
    };
    cases.into_iter().map(trial).collect()
}

fn capc(args: &[&str], case: &Case) -> Result<String, Failed> {
    let output = Output::of(capc_in(&root()).args(args).arg(relative(&case.path)));
    if output.status == 0 {
        Ok(output.stdout)
    } else {
        Err(format!("capc {}:\n{}", args.join(" "), output.stderr).into())
    }
}

/// `// type: TEXT` expects `emit types` to print that text.
fn check_types(case: &Case) -> Result<(), Failed> {
    let expected = case.notes("type");
    if expected.is_empty() {
        return Ok(());
    }
    let types = capc(&["emit", "types"], case)?;
    match expected.iter().find(|text| !types.contains(*text)) {
        Some(absent) => Err(format!("`emit types` lacks `{absent}`:\n{types}").into()),
        None => Ok(()),
    }
}

fn check_snapshots(case: &Case) -> Result<(), Failed> {
    let mut snapshots =
        SNAPSHOT_STAGES.iter().map(|stage| (stage, case.path.with_extension(stage))).filter(|(_, path)| path.exists());
    snapshots.try_for_each(|(stage, path)| compare_with_snapshot(&path, &capc(&["emit", stage], case)?))
}

fn check_round_trip(case: &Case) -> Result<(), Failed> {
    let core = capc(&["emit", "core", "--all"], case)?;
    let output = Folder::with(&[("all.core", &core)]).capc(&["check", "all.core"]);
    if output.status == 0 {
        Ok(())
    } else {
        Err(format!("`emit core --all` does not read back:\n{}", output.stderr).into())
    }
}
