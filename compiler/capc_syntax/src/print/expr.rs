//! Expressions as S-expressions.

use super::types::{pattern, ty, typed_name, with_type_params};
use super::{Node, definition, error, literal, name};
use crate::ast::*;

pub(super) fn expr(written: &Expr) -> Node {
    let of = |label: &str, parts: &[&Expr]| Node::new(label).children(parts.iter().map(|part| expr(part)));
    match &written.kind {
        ExprKind::Literal(value) => literal(value),
        ExprKind::Interpolated(parts) => Node::new("interpolated").children(parts.iter().map(string_part)),
        ExprKind::Ident(ident) => name(*ident),
        ExprKind::This(None) => Node::leaf("this"),
        ExprKind::This(Some(class)) => Node::new("this").child(name(*class)),
        ExprKind::Super { class: None, parent: None } => Node::leaf("super"),
        ExprKind::Super { class, parent } => Node::new("super").group("of", class.map(name)).children(parent.map(name)),
        ExprKind::Select { receiver, name: member } => of(".", &[receiver]).child(name(*member)),
        ExprKind::Apply { function, args } => with_arguments(of("apply", &[function]), args),
        ExprKind::TypeApply { function, args } => of("type-apply", &[function]).children(args.iter().map(ty)),
        ExprKind::Infix { left, op, right } => of(&op.name, &[left, right]),
        ExprKind::Prefix { op, operand } => of(&op.name, &[operand]),
        ExprKind::Assign { target, value } => of("=", &[target, value]),
        ExprKind::Tuple(elements) => Node::new("tuple").children(elements.iter().map(expr)),
        ExprKind::NamedTuple { names, elements } => Node::new("tuple").children(
            names
                .iter()
                .zip(elements)
                .map(|(label, element)| Node::new("named").child(name(*label)).child(expr(element))),
        ),
        ExprKind::Block(stmts) => Node::new("block").children(stmts.iter().map(definition::stmt)),
        ExprKind::Lambda { params, body, contextual } => {
            Node::new(if *contextual { "context-lambda" } else { "lambda" })
                .children(params.iter().map(|param| typed_name(Some(param.name), param.ty.as_ref())))
                .child(expr(body))
        }
        ExprKind::PolymorphicLambda { params, body } => with_type_params(Node::new("lambda"), params).child(expr(body)),
        ExprKind::Cases(cases) => Node::new("cases").children(cases.iter().map(case)),
        ExprKind::EtaExpansion(method) => of("eta", &[method]),
        ExprKind::New(template) => definition::with_template(Node::new("new"), template),
        ExprKind::If { condition, then_branch, else_branch } => {
            of("if", &[condition, then_branch]).children(else_branch.as_deref().map(expr))
        }
        ExprKind::While { condition, body } => of("while", &[condition, body]),
        ExprKind::For { enumerators, body, yields } => Node::new("for")
            .children(enumerators.iter().map(enumerator))
            .child(of(if *yields { "yield" } else { "do" }, &[body])),
        ExprKind::Match { scrutinee, cases } => of("match", &[scrutinee]).children(cases.iter().map(case)),
        ExprKind::Try { body, cases, finalizer } => {
            of("try", &[body]).children(cases.iter().map(case)).group("finally", finalizer.as_deref().map(expr))
        }
        ExprKind::Throw(exception) => of("throw", &[exception]),
        ExprKind::Return(value) => Node::new("return").children(value.as_deref().map(expr)),
        ExprKind::Ascription { expr: inner, ty: ascribed } => of(":", &[inner]).child(ty(ascribed)),
        ExprKind::Annotated { expr: inner, annotation } => definition::annotation(annotation).child(expr(inner)),
        ExprKind::Error => error(),
    }
}

fn string_part(part: &StringPart) -> Node {
    match part {
        StringPart::Text(text) => Node::leaf(format!("{text:?}")),
        StringPart::Splice { expr: value, format: None } => expr(value),
        StringPart::Splice { expr: value, format: Some((format, _)) } => Node::new(format).child(expr(value)),
    }
}

pub(super) fn with_arguments(node: Node, arguments: &Arguments) -> Node {
    let args = arguments.args.iter().map(|argument| {
        let value =
            if argument.spread { Node::new("spread").child(expr(&argument.value)) } else { expr(&argument.value) };
        match argument.name {
            Some(parameter) => Node::new("named").child(name(parameter)).child(value),
            None => value,
        }
    });
    if arguments.using { node.group("using", args) } else { node.children(args) }
}

fn case(case: &Case) -> Node {
    Node::new("case")
        .child(pattern(&case.pattern))
        .group("guard", case.guard.as_ref().map(expr))
        .child(expr(&case.body))
}

fn enumerator(enumerator: &Enumerator) -> Node {
    match enumerator {
        Enumerator::Generator { pattern: bound, source, filters } => {
            Node::new(if *filters { "case<-" } else { "<-" }).child(pattern(bound)).child(expr(source))
        }
        Enumerator::Guard(condition) => Node::new("guard").child(expr(condition)),
        Enumerator::Value { pattern: bound, value } => Node::new("=").child(pattern(bound)).child(expr(value)),
    }
}
