//! How each definition is written, for `emit types` and the editor.

use crate::symbols::{ClassInfo, Flavor, Header, Source, Symbols, Term};
use crate::tree::{Clause, Form, Program};
use capc_core::{ClassId, ClassKind, EntityRef};
use capc_span::Span;
use capc_syntax::ast::{self, Modifier};
use rustc_hash::FxHashMap;

impl Symbols<'_> {
    pub fn forms(&self, program: &Program) -> FxHashMap<Span, Form> {
        self.forms_since(program, 0, &program.classes.keys().collect::<Vec<_>>())
    }

    /// Those of these classes, and of all terms but the first so many.
    pub fn forms_since(&self, program: &Program, first_term: usize, classes: &[ClassId]) -> FxHashMap<Span, Form> {
        // What is generated for a definition has the span of its name too, so the first term with a span decides.
        let terms = self
            .terms()
            .rev()
            .take_while(|(id, _)| id.index() >= first_term)
            .filter_map(|(_, term)| Some((term.span, term_form(term)?)));
        let classes = classes
            .iter()
            .rev()
            .map(|&id| (id, &program.classes[id]))
            .filter(|(id, _)| self[*id].flavor != Flavor::Anonymous)
            .map(|(id, class)| (class.name.span, form(self.class_keyword(&self[id], class.kind), self[id].header)));
        terms.chain(classes).collect()
    }

    fn class_keyword(&self, class: &ClassInfo, kind: ClassKind) -> &'static str {
        match class.flavor {
            _ if class.enumeration.is_some() => "case",
            Flavor::Object(term) if self[term].is_given && !self[term].modifiers.has(Modifier::Implicit) => "given",
            Flavor::Object(_) => "object",
            Flavor::Enum => "enum",
            _ if kind == ClassKind::Trait => "trait",
            _ => "class",
        }
    }
}

fn term_form(term: &Term) -> Option<Form> {
    let keyword = match term.source {
        Source::Default { .. } | Source::Generated(_) | Source::Known => return None,
        _ if term.is_given && !term.modifiers.has(Modifier::Implicit) => "given",
        Source::Method { .. } => "def",
        _ if term.modifiers.has(Modifier::Lazy) => "lazy val",
        _ if term.is_mutable => "var",
        _ => "val",
    };
    Some(form(keyword, term.header().unwrap_or_default()))
}

fn form(keyword: &'static str, header: Header) -> Form {
    let clauses = |written: &[ast::ParamClause]| {
        written.iter().map(|clause| Clause { span: clause.span, is_using: clause.using }).collect()
    };
    let extension = header.extension.map_or_else(Vec::new, |extension| clauses(&extension.clauses));
    Form { keyword, extension, clauses: clauses(header.clauses) }
}
