//! Prints the AST as S-expressions, for `capc emit ast`.

mod definition;
mod expr;
mod types;

use crate::ast::{File, Ident, Literal};

const LINE_WIDTH: usize = 100;
/// Deeper nodes are not indented further, so that the text of a long chain stays linear in size.
const MAX_INDENT: usize = 60;

pub fn print(file: &File) -> String {
    let mut text = String::new();
    for package in &file.packages {
        let header = (!package.path.is_empty()).then(|| Node::new("package").child(path(&package.path)));
        for node in header.into_iter().chain(package.stmts.iter().map(definition::stmt)) {
            node.write(0, &mut text);
            text.push('\n');
        }
    }
    text
}

/// `(label child…)`, or the bare label of a leaf.
struct Node {
    label: String,
    children: Vec<Node>,
    is_leaf: bool,
    /// The length of the node on one line.
    width: usize,
}

impl Node {
    fn leaf(label: impl ToString) -> Node {
        let label = label.to_string();
        Node { width: label.len(), label, children: Vec::new(), is_leaf: true }
    }

    fn new(label: impl ToString) -> Node {
        let leaf = Node::leaf(label);
        Node { is_leaf: false, width: leaf.width + 2, ..leaf }
    }

    fn child(mut self, child: Node) -> Node {
        self.width += child.width + 1;
        self.children.push(child);
        self
    }

    fn children(self, children: impl IntoIterator<Item = Node>) -> Node {
        children.into_iter().fold(self, Node::child)
    }

    /// Adds `(label child…)`, unless there are no children.
    fn group(self, label: &str, children: impl IntoIterator<Item = Node>) -> Node {
        let group = Node::new(label).children(children);
        if group.children.is_empty() { self } else { self.child(group) }
    }

    fn write(&self, indent: usize, text: &mut String) {
        if self.is_leaf {
            return text.push_str(&self.label);
        }
        text.push('(');
        text.push_str(&self.label);
        let inner = (indent + 2).min(MAX_INDENT);
        for (index, child) in self.children.iter().enumerate() {
            if indent + self.width <= LINE_WIDTH || index == 0 && child.is_leaf {
                text.push(' ');
            } else {
                text.push('\n');
                text.extend(std::iter::repeat_n(' ', inner));
            }
            child.write(inner, text);
        }
        text.push(')');
    }
}

fn name(ident: Ident) -> Node {
    Node::leaf(if ident.is_missing() { "<error>" } else { ident.name.as_str() })
}

fn path(parts: &[Ident]) -> Node {
    Node::leaf(parts.iter().map(|&part| name(part).label).collect::<Vec<_>>().join("."))
}

fn error() -> Node {
    Node::leaf("<error>")
}

fn literal(literal: &Literal) -> Node {
    Node::leaf(match literal {
        Literal::Unit => "()".to_owned(),
        Literal::Bool(value) => value.to_string(),
        Literal::Int(value) => value.to_string(),
        Literal::Long(value) => format!("{value}L"),
        Literal::Float(value) => format!("{value:?}f"),
        Literal::Double(value) => format!("{value:?}"),
        Literal::Char(value) => format!("{value:?}"),
        Literal::String(value) => format!("{value:?}"),
    })
}
