//! A file's outline, from its syntax alone, so that a file with errors has one too.

use crate::snapshot::Snapshot;
use capc_span::Span;
use capc_syntax::ast::{
    ClassKind, Definition, DefinitionKind, Expr, ExprKind, GivenBody, GivenDef, Ident, Stmt, Template,
};
use lsp_types::{DocumentSymbol, Location, SymbolInformation, SymbolKind, Uri};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    InClass,
    Elsewhere,
}

pub fn symbols(snapshot: &Snapshot) -> Vec<DocumentSymbol> {
    let packages = snapshot.analysis.files.first().into_iter().flat_map(|file| &file.packages);
    packages.flat_map(|package| of_statements(snapshot, &package.stmts, Place::Elsewhere)).collect()
}

/// For a client that takes no nesting.
pub fn flat(symbols: Vec<DocumentSymbol>, uri: &Uri, container: Option<&str>) -> Vec<SymbolInformation> {
    let mut all = Vec::new();
    for DocumentSymbol { name, kind, range, children, .. } in symbols {
        let inner = flat(children.unwrap_or_default(), uri, Some(&name));
        let (location, container_name) = (Location::new(uri.clone(), range), container.map(str::to_owned));
        #[expect(deprecated, reason = "the structure cannot be built without its deprecated field")]
        all.push(SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name });
        all.extend(inner);
    }
    all
}

fn of_statements(snapshot: &Snapshot, stmts: &[Stmt], place: Place) -> Vec<DocumentSymbol> {
    let definitions = stmts.iter().filter_map(Stmt::definition);
    definitions.flat_map(|definition| of_definition(snapshot, definition, place)).collect()
}

fn of_definition(snapshot: &Snapshot, definition: &Definition, place: Place) -> Vec<DocumentSymbol> {
    let named = |name: &Ident| (name.name.to_string(), name.span);
    let given = |name: Option<&Ident>, span: Span| {
        name.map_or_else(
            || (format!("given {}", snapshot.analysis.sources.snippet(span).unwrap_or_default()), span),
            named,
        )
    };
    let members =
        |template: &Template| of_statements(snapshot, template.body.as_deref().unwrap_or_default(), Place::InClass);
    let ((name, name_span), kind, children) = match &definition.kind {
        DefinitionKind::Val(val) if place == Place::InClass => (named(&val.name), SymbolKind::FIELD, Vec::new()),
        DefinitionKind::Val(val) => {
            (named(&val.name), if val.mutable { SymbolKind::VARIABLE } else { SymbolKind::CONSTANT }, Vec::new())
        }
        DefinitionKind::Def(def) => {
            let mut locals = match &def.body {
                Some(Expr { kind: ExprKind::Block(stmts), .. }) => of_statements(snapshot, stmts, Place::Elsewhere),
                _ => Vec::new(),
            };
            locals.retain(|local| ![SymbolKind::VARIABLE, SymbolKind::CONSTANT].contains(&local.kind));
            (named(&def.name), if place == Place::InClass { SymbolKind::METHOD } else { SymbolKind::FUNCTION }, locals)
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
            return extension
                .methods
                .iter()
                .flat_map(|method| of_definition(snapshot, method, Place::InClass))
                .collect();
        }
        DefinitionKind::Constructor(constructor) => {
            (("this".to_owned(), constructor.this), SymbolKind::CONSTRUCTOR, Vec::new())
        }
        DefinitionKind::PatternVal { .. } | DefinitionKind::Export(_) => return Vec::new(),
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
