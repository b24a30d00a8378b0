//! A file's outline, from its syntax alone, so that a file with errors has one too.

use crate::snapshot::Snapshot;
use capc_span::Span;
use capc_syntax::ast::*;
use lsp_types::{DocumentSymbol, SymbolKind};

pub fn symbols(snapshot: &Snapshot) -> Vec<DocumentSymbol> {
    let packages = snapshot.syntax.iter().flat_map(|file| &file.packages);
    packages.flat_map(|package| of_statements(snapshot, &package.stmts, false)).collect()
}

fn of_statements(snapshot: &Snapshot, stmts: &[Stmt], are_members: bool) -> Vec<DocumentSymbol> {
    let definitions = stmts.iter().filter_map(Stmt::definition);
    definitions.flat_map(|definition| of_definition(snapshot, definition, are_members)).collect()
}

fn of_definition(snapshot: &Snapshot, definition: &Definition, is_member: bool) -> Vec<DocumentSymbol> {
    let named = |name: &Ident| (name.name.to_string(), name.span);
    let given = |name: Option<&Ident>, span: Span| {
        name.map_or_else(|| (format!("given {}", snapshot.sources.snippet(span).unwrap_or_default()), span), named)
    };
    let members = |template: &Template| of_statements(snapshot, template.body.as_deref().unwrap_or_default(), true);
    let ((name, name_span), kind, children) = match &definition.kind {
        DefinitionKind::Val(val) if is_member => (named(&val.name), SymbolKind::FIELD, Vec::new()),
        DefinitionKind::Val(val) => {
            (named(&val.name), if val.mutable { SymbolKind::VARIABLE } else { SymbolKind::CONSTANT }, Vec::new())
        }
        DefinitionKind::Def(def) => {
            let mut locals = match &def.body {
                Some(Expr { kind: ExprKind::Block(stmts), .. }) => of_statements(snapshot, stmts, false),
                _ => Vec::new(),
            };
            locals.retain(|local| ![SymbolKind::VARIABLE, SymbolKind::CONSTANT].contains(&local.kind));
            (named(&def.name), if is_member { SymbolKind::METHOD } else { SymbolKind::FUNCTION }, locals)
        }
        DefinitionKind::TypeAlias { name, .. } => (named(name), SymbolKind::TYPE_PARAMETER, Vec::new()),
        DefinitionKind::Class(class) => (named(&class.name), kind_of(class.kind), members(&class.template)),
        DefinitionKind::Given(GivenDef { name, body: GivenBody::Alias { ty, .. }, .. }) => {
            (given(name.as_ref(), ty.span), SymbolKind::CONSTANT, Vec::new())
        }
        DefinitionKind::Given(GivenDef { name, body: GivenBody::Instance(template), .. }) => {
            let span = template.parents.first().map_or(template.span, |parent| parent.ty.span);
            (given(name.as_ref(), span), SymbolKind::OBJECT, members(template))
        }
        DefinitionKind::Extension(extension) => {
            return extension.methods.iter().flat_map(|method| of_definition(snapshot, method, true)).collect();
        }
        DefinitionKind::PatternVal { .. } => return Vec::new(),
    };
    #[expect(deprecated, reason = "the structure cannot be built without its deprecated field")]
    let symbol = DocumentSymbol {
        name,
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range: snapshot.range(definition.span.to(name_span)),
        selection_range: snapshot.range(name_span),
        children: Some(children),
    };
    if symbol.name.is_empty() { Vec::new() } else { vec![symbol] }
}

fn kind_of(kind: ClassKind) -> SymbolKind {
    match kind {
        ClassKind::Class => SymbolKind::CLASS,
        ClassKind::Trait => SymbolKind::INTERFACE,
        ClassKind::Object => SymbolKind::OBJECT,
        ClassKind::Enum => SymbolKind::ENUM,
        ClassKind::EnumCase => SymbolKind::ENUM_MEMBER,
    }
}
