//! `capc fix`.

use crate::cli::FixArgs;
use crate::failure::{Failure, Outcome};
use crate::output;
use crate::rewrite::{self, Rewrite};
use crate::session::Session;
use capc_driver::Options;
use capc_driver::advice::{self, Repair};
use capc_span::FileId;

pub fn command(args: &FixArgs) -> Outcome {
    let mut session = Session::open(&args.program)?;
    let Repair { edits, summary, notes, bug } = advice::repair(&session.inputs, session.analyse(Options::default())?);
    let mut rewrites = Vec::new();
    for (input, file) in session.inputs.iter_mut().zip((0..).map(FileId)) {
        if edits.iter().any(|edit| edit.span.file == file) {
            let rewrite = Rewrite::new(input.clone(), file, &edits);
            input.bytes = rewrite.new_bytes();
            rewrites.push(rewrite);
        }
    }
    // A fault of the compiler's on the new text must show before any file is touched.
    let analysis = session.analyse(Options::default())?;
    analysis.verify()?;
    let notes = notes.iter().map(|note| format!("note: {note}\n"));
    let report: String = if rewrites.is_empty() {
        notes.collect()
    } else if args.dry_run {
        rewrites.iter().map(Rewrite::diff).collect()
    } else {
        rewrite::save(&rewrites).map_err(Failure::Usage)?;
        let changed = rewrites.iter().map(|rewrite| format!("changed {}\n", rewrite.path().display()));
        changed.chain([format!("to {summary}\n")]).chain(notes).collect()
    };
    let printed = output::print(report.as_bytes());
    // Errors that are left may be left only because of the bug.
    session.report_with_advice(analysis).map_err(|refusal| bug.map_or(refusal, Failure::Internal)).and(printed)
}
