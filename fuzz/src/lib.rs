//! What the fuzz targets share.

use capc_driver::input::Input;
use capc_driver::{Analysis, InternalError, Options};

/// Runs `work` on a file. It must end in acceptance, or in diagnostics that lie inside their files.
pub fn expect_verdict(file_name: &str, bytes: &[u8], work: fn(&[Input]) -> Result<Analysis, InternalError>) {
    let outcome = capc_driver::guarded(|| {
        let analysis = work(&[Input { path: file_name.into(), bytes: bytes.to_vec() }])?;
        for diagnostic in &analysis.diagnostics {
            assert!(analysis.sources.snippet(diagnostic.primary.span).is_some(), "{diagnostic:?} has no place");
        }
        Ok(())
    });
    if let Err(bug) = outcome.flatten() {
        panic!("{bug}");
    }
}

/// The whole front end, the kernel included.
pub fn check(inputs: &[Input]) -> Result<Analysis, InternalError> {
    let mut analysis = capc_driver::analyse(inputs, Options { describe: true, ..Options::default() })?;
    analysis.verify()?;
    Ok(analysis)
}
