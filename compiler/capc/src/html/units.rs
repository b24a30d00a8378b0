//! The parts of a program that the page lets one choose: its top-level definitions and their members.

use capc_driver::Analysis;
use capc_span::Span;
use capc_syntax::ast::{Definition, DefinitionKind, GivenBody, Stmt};

struct Unit {
    name: String,
    span: Span,
    parent: Option<usize>,
}

/// In the order of their starts.
pub struct Units(Vec<Unit>);

impl Units {
    pub fn of(analysis: &Analysis) -> Units {
        let mut units = Units(Vec::new());
        for file in &analysis.files {
            let mut definitions: Vec<&Definition> = file.stmts().filter_map(Stmt::definition).collect();
            definitions.sort_by_key(|definition| definition.span.start);
            definitions.into_iter().for_each(|definition| units.add(definition, None));
        }
        units
    }

    fn add(&mut self, definition: &Definition, parent: Option<usize>) {
        let (name, template) = match &definition.kind {
            DefinitionKind::Def(def) => (def.name.name.as_str(), None),
            DefinitionKind::Val(val) if parent.is_none() => (val.name.name.as_str(), None),
            DefinitionKind::Class(class) => (class.name.name.as_str(), Some(&class.template)),
            DefinitionKind::Given(given) => {
                let template = if let GivenBody::Instance(template) = &given.body { Some(template) } else { None };
                (given.name.map_or("given", |name| name.name.as_str()), template)
            }
            DefinitionKind::Extension(extension) => {
                return extension.methods.iter().for_each(|method| self.add(method, parent));
            }
            _ => return,
        };
        let name = parent.map_or_else(|| name.to_owned(), |parent| format!("{}.{name}", self.0[parent].name));
        self.0.push(Unit { name, span: definition.span, parent });
        let index = self.0.len() - 1;
        let members = template.and_then(|template| template.body.as_deref()).unwrap_or_default();
        members.iter().filter_map(Stmt::definition).for_each(|member| self.add(member, Some(index)));
    }

    pub fn names(&self) -> impl Iterator<Item = (usize, &str)> {
        self.0.iter().map(|unit| unit.name.as_str()).enumerate()
    }

    /// The innermost unit in which the span starts.
    pub fn around(&self, span: Span) -> Option<usize> {
        let last_before =
            self.0.partition_point(|unit| (unit.span.file, unit.span.start) <= (span.file, span.start)).checked_sub(1);
        let start = Span { end: span.start, ..span };
        std::iter::successors(last_before, |&index| self.0[index].parent)
            .find(|&index| self.0[index].span.contains(start))
    }
}
