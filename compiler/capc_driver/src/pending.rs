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

pub mod capc_captures {
    use capc_span::*;
    pub enum Spelling {
        Paper,
        Scala,
    }
    pub struct Options<'a> {
        pub spelling_of: &'a dyn Fn(FileId) -> Spelling,
        pub describe: bool,
    }
    pub struct Definition {
        pub depth: usize,
        pub text: String,
        pub is_param: bool,
    }
    pub struct Elaborated {
        pub core: Option<capc_core::Program>,
        pub diagnostics: Vec<Diagnostic>,
        pub definitions: Vec<Definition>,
    }
    pub fn elaborate(_: &::capc_typeck::tree::Program, _: &SourceMap, _: Options) -> Elaborated {
        panic!("not linked in")
    }
}

