//! The syntax tree: the program as written, with nothing resolved and almost nothing desugared.
//!
//! Every `Error` node has been reported already, so later phases accept it in silence.

mod definition;
mod expr;
mod pattern;
mod types;
mod walk;

pub use definition::*;
pub use expr::*;
pub use pattern::*;
pub use types::*;
pub use walk::Node;

use capc_span::{FileId, Span, Symbol};

/// A name where it is written, without backquotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    pub name: Symbol,
    pub span: Span,
}

impl Ident {
    /// Whether the parser expected a name here, found none, and reported that.
    pub fn is_missing(self) -> bool {
        self.name.is_empty()
    }

    /// Whether this is `_` in the place of a parameter's name.
    pub fn is_wildcard(self) -> bool {
        self.name == "_"
    }
}

/// How a file writes capture types. The paper's counts only if more than half of them use it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spelling {
    /// `{a, b} T`
    Paper,
    /// `T^{a, b}`
    #[default]
    Scala,
}

#[derive(Clone, Debug)]
pub struct File {
    pub id: FileId,
    pub spelling: Spelling,
    /// The file's outermost package first, then each `package p:` block in the order of its start.
    pub packages: Vec<Package>,
}

impl File {
    /// The top-level statements of all its packages.
    pub fn stmts(&self) -> impl Iterator<Item = &Stmt> {
        self.packages.iter().flat_map(|package| &package.stmts)
    }
}

/// The top-level statements that one package gets from a file.
#[derive(Clone, Debug)]
pub struct Package {
    /// The full path. It is empty in a file with no `package` clause.
    pub path: Vec<Ident>,
    /// The index in `File::packages` of the package around this one, whose members and imports are in scope here.
    pub parent: Option<usize>,
    /// Definitions and imports, never `Stmt::Expr`.
    pub stmts: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub enum Stmt {
    Import(Import),
    Def(Box<Definition>),
    Expr(Expr),
}

impl Stmt {
    pub fn definition(&self) -> Option<&Definition> {
        if let Stmt::Def(definition) = self { Some(definition) } else { None }
    }

    pub fn span(&self) -> Span {
        match self {
            Stmt::Import(import) => import.span,
            Stmt::Def(definition) => definition.span,
            Stmt::Expr(expr) => expr.span,
        }
    }
}

/// `import a.b.{c, d as e}`. Each clause of `import a.b, c.d` is an import of its own.
#[derive(Clone, Debug)]
pub struct Import {
    /// Empty in `import a` and `import a as b`.
    pub prefix: Vec<Ident>,
    pub selectors: Vec<Selector>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Selector {
    /// `c`, or `c as d`. Renaming to `_` hides the name from a wildcard.
    Name { name: Ident, rename: Option<Ident> },
    /// `*` or `_`
    Wildcard(Span),
    /// `given`, or `given T`
    Given { ty: Option<Type>, span: Span },
}

/// A literal in range for its type. A minus sign before a number is part of it.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Unit,
    Bool(bool),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    Char(char),
    String(String),
}
