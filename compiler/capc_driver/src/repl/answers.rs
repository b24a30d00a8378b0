//! What the REPL says about each definition and result of an entry.

use capc_captures::Definition;
use capc_core::VarId;
use capc_eval::{Failure, Session, World};
use capc_span::{SourceMap, Span};
use capc_syntax::ast::{self, ClassKind, DefinitionKind, GivenBody, Modifier};
use capc_typeck::Variable;

pub struct Answer {
    name: Span,
    text: String,
    /// For the result of an expression, its type alone.
    result_type: Option<String>,
    value: Option<VarId>,
}

impl Answer {
    /// The definition stands even if its `toString` fails.
    pub fn with_value(self, evaluator: &mut Session, world: &mut World) -> String {
        let Some(var) = self.value else { return self.text };
        let value = evaluator.show(var, world).unwrap_or_else(|failure| match failure {
            Failure::Panics(reports) => format!("<toString panics: {}>", reports[0].lines().next().unwrap_or_default()),
            _ => "<toString did not finish>".into(),
        });
        let separator = if value.contains('\n') { '\n' } else { ' ' };
        format!("{} ={separator}{value}", self.text)
    }

    pub fn into_type(self) -> String {
        self.result_type.unwrap_or(self.text)
    }
}

/// In the order of the entry. `definitions` are sorted by their names' spans.
pub fn of(files: &[ast::File], variables: &[Variable], definitions: &[Definition], sources: &SourceMap) -> Vec<Answer> {
    let described = |name: Span| {
        let at = definitions.binary_search_by_key(&name, |definition| definition.name).ok()?;
        Some(&definitions[at])
    };
    let mut answers: Vec<Answer> =
        variables.iter().filter_map(|variable| Some(of_variable(variable, described(variable.name)?))).collect();
    let written = files.iter().flat_map(ast::File::stmts).filter_map(ast::Stmt::definition).flat_map(|definition| {
        match &definition.kind {
            DefinitionKind::Extension(extension) => &extension.methods[..],
            _ => std::slice::from_ref(definition),
        }
    });
    for definition in written {
        let name = definition.name().map_or(definition.span, |name| name.span);
        if let Some(text) = of_definition(definition, described(name), sources) {
            answers.push(Answer { name, text, result_type: None, value: None });
        }
    }
    // A companion from the entry before has had its answer.
    answers.retain(|answer| files.iter().any(|file| file.id == answer.name.file));
    answers.sort_by_key(|answer| answer.name);
    answers
}

fn of_variable(variable: &Variable, described: &Definition) -> Answer {
    let shows_a_set = ["^", "->{", "=>"].iter().any(|mark| described.ty.contains(mark));
    let ty = match &variable.exact_type {
        Some(exact) if !shows_a_set => exact,
        _ => &described.ty,
    };
    let head = described.text.strip_suffix(&described.ty).unwrap_or_default();
    // One that names itself has become lazy, but is forced at once.
    let text = format!("{}{ty}", head.strip_prefix("lazy ").unwrap_or(head));
    let result_type = if variable.name.start == variable.name.end { Some(ty.clone()) } else { None };
    Answer { name: variable.name, text, result_type, value: Some(variable.var) }
}

fn of_definition(definition: &ast::Definition, described: Option<&Definition>, sources: &SourceMap) -> Option<String> {
    let captures = described.and_then(|described| described.captures.as_ref());
    let with_captures = |text: String, lead: &str| match captures {
        Some(set) => format!("{text}{lead} captures {set}"),
        None => text,
    };
    match &definition.kind {
        DefinitionKind::Val(_) if definition.modifiers.has(Modifier::Lazy) => Some(described?.text.clone()),
        DefinitionKind::Def(_) => Some(with_captures(described?.text.clone(), " //")),
        DefinitionKind::TypeAlias { name, .. } => Some(format!("// defined type {}", name.name)),
        DefinitionKind::Class(class) => {
            let case = if definition.modifiers.has(Modifier::Case) { "case " } else { "" };
            let keyword = match class.kind {
                ClassKind::Trait => "trait",
                ClassKind::Object => "object",
                ClassKind::Enum => "enum",
                ClassKind::Class | ClassKind::EnumCase => "class",
            };
            Some(with_captures(format!("// defined {case}{keyword} {}", class.name.name), ", which"))
        }
        DefinitionKind::Given(given) => {
            let ty = match &given.body {
                GivenBody::Alias { ty, .. } => ty,
                GivenBody::Instance(template) => &template.parents.first()?.ty,
            };
            let header: Vec<&str> =
                sources.snippet(Span { end: ty.span.end, ..definition.span })?.split_whitespace().collect();
            let is_value = matches!(given.body, GivenBody::Alias { .. }) && given.clauses.is_empty();
            match described {
                Some(described) if is_value => Some(described.text.clone()),
                _ => Some(with_captures(header.join(" "), " //")),
            }
        }
        _ => None,
    }
}
