//! Statements and definitions as S-expressions.

use super::expr::{expr, with_arguments};
use super::types::{pattern, ty, typed_name, with_type_params};
use super::{Node, name, path};
use crate::ast::*;

pub(super) fn stmt(stmt: &Stmt) -> Node {
    match stmt {
        Stmt::Import(import) => clause("import", import),
        Stmt::Def(written) => definition(written),
        Stmt::Expr(written) => expr(written),
    }
}

fn clause(keyword: &str, import: &Import) -> Node {
    let prefix = (!import.prefix.is_empty()).then(|| path(&import.prefix));
    Node::new(keyword).children(prefix).children(import.selectors.iter().map(selector))
}

fn selector(selector: &Selector) -> Node {
    match selector {
        Selector::Name { name: original, rename: None } => name(*original),
        Selector::Name { name: original, rename: Some(rename) } => {
            Node::new("as").child(name(*original)).child(name(*rename))
        }
        Selector::Wildcard(_) => Node::leaf("*"),
        Selector::Given { ty: given, .. } => Node::new("given").children(given.as_ref().map(ty)),
    }
}

fn definition(written: &Definition) -> Node {
    let head = |label: &str, ident: Option<Ident>| {
        Node::new(label).children(ident.map(name)).group("modifiers", modifiers(&written.modifiers))
    };
    let keyword = |mutable: bool| if mutable { "var" } else { "val" };
    match &written.kind {
        DefinitionKind::Val(val) => {
            typed_value(head(keyword(val.mutable), Some(val.name)), val.ty.as_ref(), val.value.as_ref())
        }
        DefinitionKind::PatternVal { pattern: bound, ty, value, mutable } => {
            typed_value(head(keyword(*mutable), None).child(pattern(bound)), ty.as_ref(), Some(value))
        }
        DefinitionKind::Def(def) => {
            let node = with_signature(head("def", Some(def.name)), &def.type_params, &def.clauses);
            typed_value(node, def.result.as_ref(), def.body.as_ref())
        }
        DefinitionKind::Constructor(constructor) => {
            let delegation = constructor
                .delegation
                .iter()
                .fold(Node::leaf("this"), |callee, args| with_arguments(Node::new("apply").child(callee), args));
            with_signature(head("def this", None), &[], &constructor.clauses)
                .child(delegation)
                .child(expr(&constructor.rest))
        }
        DefinitionKind::TypeAlias { name, type_params, bound, ty: aliased } => {
            with_type_params(head("type", Some(*name)), type_params)
                .group("<:", bound.as_ref().map(ty))
                .child(ty(aliased))
        }
        DefinitionKind::Class(class) => {
            let label = match class.kind {
                ClassKind::Class => "class",
                ClassKind::Trait => "trait",
                ClassKind::Object => "object",
                ClassKind::Enum => "enum",
                ClassKind::EnumCase => "case",
            };
            let node = head(label, Some(class.name)).group("constructor", modifiers(&class.constructor_modifiers));
            with_template(with_signature(node, &class.type_params, &class.clauses), &class.template)
        }
        DefinitionKind::Given(given) => {
            let node = with_signature(head("given", given.name), &given.type_params, &given.clauses);
            match &given.body {
                GivenBody::Alias { ty, value } => typed_value(node, Some(ty), value.as_ref()),
                GivenBody::Instance(template) => with_template(node, template),
            }
        }
        DefinitionKind::Export(export) => clause("export", export),
        DefinitionKind::Extension(extension) => {
            with_signature(head("extension", None), &extension.type_params, &extension.clauses)
                .children(extension.methods.iter().map(definition))
        }
    }
}

fn typed_value(node: Node, written: Option<&Type>, value: Option<&Expr>) -> Node {
    node.group(":", written.map(ty)).children(value.map(expr))
}

fn with_signature(node: Node, type_params: &[TypeParam], clauses: &[ParamClause]) -> Node {
    let clause = |clause: &ParamClause| {
        Node::new(if clause.using { "using" } else { "params" }).children(clause.params.iter().map(param))
    };
    with_type_params(node, type_params).children(clauses.iter().map(clause))
}

fn param(param: &Param) -> Node {
    let typed = typed_name(param.name, Some(&param.ty));
    let label = match param.field {
        Some(FieldKind::Val) => "val",
        Some(FieldKind::Var) => "var",
        None if param.default.is_none() && modifiers(&param.modifiers).is_empty() => return typed,
        None => "param",
    };
    Node::new(label)
        .child(typed)
        .group("modifiers", modifiers(&param.modifiers))
        .children(param.default.as_ref().map(expr))
}

pub(super) fn with_template(node: Node, template: &Template) -> Node {
    let parent = |parent: &Parent| {
        parent.args.iter().fold(ty(&parent.ty), |callee, args| with_arguments(Node::new("apply").child(callee), args))
    };
    let self_type =
        |written: &SelfType| Node::new("self").children(written.name.map(name)).children(written.types.iter().map(ty));
    node.group("parents", template.parents.iter().map(parent))
        .group("derives", template.derives.iter().map(ty))
        .children(template.self_type.as_ref().map(self_type))
        .children(template.body.as_ref().map(|body| Node::new("body").children(body.iter().map(stmt))))
}

fn modifiers(modifiers: &Modifiers) -> Vec<Node> {
    let flags = modifiers.flags.iter().map(|(flag, _)| Node::leaf(format!("{flag:?}").to_lowercase()));
    let within = modifiers.within.map(|scope| Node::new("within").child(name(scope)));
    modifiers.annotations.iter().map(annotation).chain(flags).chain(within).collect()
}

pub(super) fn annotation(annotation: &Annotation) -> Node {
    Node::new(format!("@{}", annotation.name.name)).children(annotation.args.iter().map(expr))
}
