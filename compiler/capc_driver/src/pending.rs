//! The interfaces of the phases that are not written yet.
#![allow(dead_code)]

pub mod capc_typeck {
    pub use ::capc_typeck::tree;
    use capc_span::*;
    pub struct Options {
        pub whole_library: bool,
        pub index: bool,
        pub complete_at: Option<(FileId, u32)>,
    }
    #[derive(Default)]
    pub struct Index;
    pub struct Completion;
    pub struct CompletionKind;
    pub struct Output {
        pub program: tree::Program,
        pub diagnostics: Vec<Diagnostic>,
        pub index: Index,
    }
    pub fn check(_: &SourceMap, _: &[&capc_syntax::ast::File], _: Options) -> Output {
        panic!("not linked in")
    }
}
