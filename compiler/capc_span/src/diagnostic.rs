//! Errors and warnings as data. Rendering belongs to the command line and the language server.

use crate::Span;
use std::fmt;

/// `Code(401)` is `E0401`. The hundreds give the area: syntax, names, types, captures, limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Code(pub u16);

/// What an error is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    Syntax,
    Names,
    Types,
    Captures,
    Limits,
}

impl Code {
    pub fn area(self) -> Area {
        match self.0 / 100 {
            ..=1 => Area::Syntax,
            2 => Area::Names,
            3 => Area::Types,
            4 => Area::Captures,
            _ => Area::Limits,
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "E{:04}", self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// Text to put in the place of a span, which may be empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// A fix in words, with the edits that make it where they are certain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub text: String,
    /// In the order of their places, which do not overlap.
    pub edits: Vec<Edit>,
}

/// A fact about an error from which the driver can look for a change of types or signatures that removes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lead {
    /// There is no given of this type, which a caller could pass.
    NoGiven(String),
    /// Nothing handles this exception, with the names of its class and of that class's ancestors.
    Unhandled { exception: String, lineage: Vec<Span> },
    /// The file with this entry point lacks the import of the platform that another file has.
    NoPlatformImport(Span),
    /// These two members would override each other, if they had the same `using` and `throws` clauses.
    UnlikeClauses { member: Span, inherited: Span },
    /// This written type, or the type of the definition with this name, allows too little.
    Narrow(Span),
    /// Likewise, but it is some type inside that one.
    NarrowInside(Span),
    /// The value captures the definition with this name. Each that follows is captured by the one before.
    Captures(Span),
    /// This written type, or the type of the definition with this name, may capture anything.
    Wide(Span),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    pub primary: Label,
    pub secondary: Vec<Label>,
    pub notes: Vec<String>,
    pub suggestions: Vec<Suggestion>,
    pub leads: Vec<Lead>,
}

impl Diagnostic {
    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            primary: Label { span, text: String::new() },
            secondary: Vec::new(),
            notes: Vec::new(),
            suggestions: Vec::new(),
            leads: Vec::new(),
        }
    }

    pub fn warning(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Sets the text under the primary span.
    pub fn here(mut self, text: impl Into<String>) -> Diagnostic {
        self.primary.text = text.into();
        self
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.secondary.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    pub fn lead(mut self, lead: Lead) -> Diagnostic {
        self.leads.push(lead);
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.suggestions.push(Suggestion { text: text.into(), edits: Vec::new() });
        self
    }

    pub fn fix(mut self, text: impl Into<String>, span: Span, replacement: impl Into<String>) -> Diagnostic {
        self.suggestions.push(Suggestion { text: text.into(), edits: vec![Edit { span, text: replacement.into() }] });
        self
    }
}
