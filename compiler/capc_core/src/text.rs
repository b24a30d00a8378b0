//! Core as text: the printer and the parser of `.core` files, whose format `docs/core-format.md` describes.

mod lexer;
mod names;
mod parse;
mod print;
#[cfg(test)]
mod tests;

use crate::{Block, CaptureSet, Expr, Extension, Program, Shape, Type};
use capc_span::{SourceMap, Span};
pub use names::Names;
pub use parse::parse;
use print::{Layout, Printer};

/// The number in the header of the extended format, as it is written.
pub const VERSION: &str = "2";

/// The earlier format, which still reads. It has no capture-set parameters and no capability classes.
const FIRST_VERSION: &str = "1";

/// How deeply terms and types may nest in a file. A run of `let`s is one level.
pub const MAX_NESTING: usize = 5000;

/// The whole program, as text that [`parse`] reads back.
pub fn print(program: &Program) -> String {
    Printer::run(program, &mut Names::default(), Layout::Indented, |printer| printer.file(&|_| true))
}

/// The program without the library's definitions.
pub fn print_user_code(program: &Program, sources: &SourceMap) -> String {
    let keep = |span| sources.is_user_code(span);
    Printer::run(program, &mut Names::default(), Layout::Indented, |printer| printer.file(&keep))
}

/// The same text, cut before each global def, each global class and each method of one, with the span of its name.
/// A term of the bare calculus is one piece.
pub fn print_pieces(program: &Program, sources: &SourceMap) -> Vec<(Span, String)> {
    let mut starts = Vec::new();
    let text = Printer::run(program, &mut Names::default(), Layout::Indented, |printer| {
        printer.file(&|span| sources.is_user_code(span));
        starts = std::mem::take(&mut printer.starts);
    });
    let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([text.len()]);
    starts.iter().zip(ends).map(|(&(span, start), end)| (span, text[start..end].trim_matches('\n').into())).collect()
}

/// The definitions and statements of one step of a session. They do not read back.
pub fn print_extension(program: &Program, extension: &Extension) -> String {
    let text = Printer::run(program, &mut Names::default(), Layout::Indented, |printer| printer.extension(extension));
    text.trim_start().to_owned()
}

/// A type, for a message. Its variables may lie outside the program's tables.
pub fn show_type(program: &Program, ty: &Type) -> String {
    Printer::run(program, &mut Names::numbered_by_index(), Layout::OneLine, |printer| printer.ty(ty))
}

pub fn show_shape(program: &Program, shape: &Shape) -> String {
    show_type(program, &shape.clone().pure())
}

pub fn show_set(program: &Program, set: &CaptureSet) -> String {
    Printer::run(program, &mut Names::numbered_by_index(), Layout::OneLine, |printer| printer.set(set))
}

/// A term on one line. Calls that share `names` agree on what each variable is called.
pub fn show_term(program: &Program, names: &mut Names, term: &Block) -> String {
    Printer::run(program, names, Layout::OneLine, |printer| printer.block(term))
}

/// An operation on one line, with `…` for the blocks inside it.
pub fn show_operation(program: &Program, names: &mut Names, expr: &Expr) -> String {
    Printer::run(program, names, Layout::Outline, |printer| printer.expr(expr))
}
