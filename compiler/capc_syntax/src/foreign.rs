//! Recognises C++, which shares the extension `.cc`.

use capc_span::{Diagnostic, FileId, Span, codes};

const CPP_LINE_STARTS: [&str; 8] =
    ["#include", "#pragma ", "#ifndef ", "#define ", "using namespace ", "template <", "template<", "int main("];

/// The error for a file that has syntax errors because it is C++.
pub(crate) fn as_cpp(file: FileId, text: &str, errors: &[Diagnostic]) -> Option<Diagnostic> {
    // Only a line with an error counts, since a string or a comment may quote C++.
    errors.iter().take(20).find_map(|error| {
        let start = text[..error.primary.span.start as usize].rfind('\n').map_or(0, |at| at + 1);
        let telltale = CPP_LINE_STARTS.iter().find(|telltale| text[start..].starts_with(**telltale))?;
        let span = Span::new(file, start, start + telltale.trim_end().len());
        let error = Diagnostic::error(codes::NOT_SOURCE, span, "this looks like C++, which capc does not compile");
        Some(error.note("to capc, a `.cc` file holds capture-checked Scala"))
    })
}
