//! What both fuzz targets do with an input.

use capc_driver::input::Input;
use capc_driver::{InternalError, Options};

/// Checks a file, which must end in acceptance or in diagnostics that lie inside their files.
pub fn check(file_name: &str, bytes: &[u8]) {
    let work = || -> Result<(), InternalError> {
        let inputs = [Input { path: file_name.into(), bytes: bytes.to_vec() }];
        let mut analysis = capc_driver::analyse(&inputs, Options { describe: true, ..Options::default() })?;
        analysis.verify()?;
        for diagnostic in &analysis.diagnostics {
            assert!(analysis.sources.snippet(diagnostic.primary.span).is_some(), "{diagnostic:?} has no place");
        }
        Ok(())
    };
    if let Err(bug) = capc_driver::guarded(work).flatten() {
        panic!("{bug}");
    }
}
