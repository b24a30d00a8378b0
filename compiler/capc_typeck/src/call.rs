//! Names in expressions, and applying them to arguments.

mod apply;
mod arguments;
mod conversions;
mod evidence;
mod extensions;
mod given_ranking;
mod given_scopes;
mod given_search;
mod givens;
mod indices;
mod missing_givens;
mod missing_lists;
mod overload_hints;
mod overloads;
mod products;
mod regex_literals;
mod select;
mod type_arguments;
mod uses;

pub use conversions::{FoundConversion, Purpose};
pub use indices::Indices;

use crate::checker::Checker;
use crate::expr::{Continuation, function_literal};
use crate::symbols::{PackageId, Terms};
use crate::tree::{Annotation, Expr};
use crate::types::Type;
use capc_core::After;
use capc_span::{Span, codes};
use capc_syntax::ast::{self, Ident};
use std::collections::VecDeque;

/// What a name or a selection means, before its arguments are known.
pub enum Reference {
    Value(Expr),
    Callable(Box<Callable>),
    Package(PackageId, Ident),
    /// A member that no class declares.
    Operator(Expr, Ident),
    /// A member of a tuple or a case class that is written out at each use.
    ProductMember(Expr, Ident),
    Summon(Ident),
}

/// The outcome of looking for a member.
pub enum Selection {
    Found(Reference),
    /// Gives the receiver back.
    Absent(Box<Expr>),
}

/// The overloads of one name.
pub struct Callable {
    pub receiver: Option<Expr>,
    pub terms: Terms,
    pub name: Ident,
    /// The value that an extension method was selected on.
    pub subject: Option<Expr>,
    /// The subject is not written: it is the receiver of the extension method around the call.
    pub is_sibling: bool,
    /// The subject has become an argument list.
    pub has_subject: bool,
    /// The instance around an inner class, when `receiver` is its companion.
    pub outer: Option<Expr>,
    /// The class whose `super` this was selected on.
    pub after: Option<After>,
    /// The instance whose fields fill in for the arguments that `copy` lacks.
    pub copied: Option<Expr>,
    /// All type arguments, if they are known.
    pub types: Option<Vec<Annotation>>,
    pub is_new: bool,
    /// The receiver stands to the right of an operator that ends in a colon, and is evaluated last.
    pub is_right_operand: bool,
}

impl Callable {
    pub fn new(receiver: Option<Expr>, terms: Terms, name: Ident) -> Callable {
        Callable {
            receiver,
            terms,
            name,
            subject: None,
            is_sibling: false,
            has_subject: false,
            outer: None,
            after: None,
            copied: None,
            types: None,
            is_new: false,
            is_right_operand: false,
        }
    }
}

impl From<Callable> for Reference {
    fn from(callable: Callable) -> Reference {
        Reference::Callable(Box::new(callable))
    }
}

/// The brackets and parentheses that follow a name, from left to right.
pub type Steps<'a> = VecDeque<Step<'a>>;

pub enum Step<'a> {
    Types(&'a [ast::Type], Span),
    Values(ArgumentList<'a>),
}

pub struct ArgumentList<'a> {
    pub args: Vec<Argument<'a>>,
    pub using: bool,
    pub span: Span,
}

pub struct Argument<'a> {
    pub name: Option<Ident>,
    pub value: Operand<'a>,
    pub spread: bool,
}

/// An argument's value, which may not be checked yet.
pub enum Operand<'a> {
    Written(&'a ast::Expr),
    Typed(Expr),
    /// Several arguments for one parameter.
    Tuple(Vec<Operand<'a>>, Span),
    Continuation(Box<Continuation<'a>>),
}

impl<'a> Step<'a> {
    pub fn written(list: &'a ast::Arguments) -> Step<'a> {
        let args = list.args.iter().map(|arg| Argument {
            name: arg.name,
            value: Operand::Written(&arg.value),
            spread: arg.spread,
        });
        Step::Values(ArgumentList { args: args.collect(), using: list.using, span: list.span })
    }

    pub fn operands(values: impl IntoIterator<Item = Operand<'a>>, span: Span) -> Step<'a> {
        let args = values.into_iter().map(|value| Argument { name: None, value, spread: false });
        Step::Values(ArgumentList { args: args.collect(), using: false, span })
    }

    /// `a op (b, c)` has two arguments, which become a tuple again if `op` takes one.
    pub fn infix(right: &'a ast::Expr) -> Step<'a> {
        match &right.kind {
            ast::ExprKind::Tuple(elements) => Step::operands(elements.iter().map(Operand::Written), right.span),
            _ => Step::operands([Operand::Written(right)], right.span),
        }
    }

    fn explicit(&self) -> Option<&ArgumentList<'a>> {
        match self {
            Step::Values(list) if !list.using => Some(list),
            _ => None,
        }
    }
}

impl ArgumentList<'_> {
    fn can_be_tuple(&self) -> bool {
        self.args.len() > 1 && self.args.iter().all(|arg| arg.name.is_none() && !arg.spread)
    }

    fn make_tuple(&mut self) {
        let value = Operand::Tuple(self.args.drain(..).map(|arg| arg.value).collect(), self.span);
        self.args.push(Argument { name: None, value, spread: false });
    }
}

impl Operand<'_> {
    fn span(&self) -> Span {
        match self {
            Operand::Written(expr) => expr.span,
            Operand::Typed(expr) => expr.span,
            Operand::Tuple(_, span) => *span,
            Operand::Continuation(continuation) => continuation.span,
        }
    }

    /// Whether it is a function that needs its expected type to know its parameters.
    fn awaits_parameters(&self) -> bool {
        match self {
            Operand::Written(expr) => function_literal(expr).is_some_and(|literal| match &literal.kind {
                ast::ExprKind::Lambda { params, .. } => params.iter().any(|param| param.ty.is_none()),
                _ => true,
            }),
            Operand::Continuation(_) => true,
            _ => false,
        }
    }

    fn take(&mut self) -> Self {
        std::mem::replace(self, Operand::Typed(Expr::error(self.span())))
    }
}

impl<'a> Checker<'a> {
    pub fn infer_operand(&mut self, operand: Operand<'a>, expected: Option<&Type>) -> Expr {
        match operand {
            Operand::Written(expr) => self.infer(expr, expected),
            Operand::Typed(expr) => expr,
            Operand::Tuple(elements, span) => self.tuple(elements, expected, span),
            Operand::Continuation(continuation) => self.continuation(*continuation, expected),
        }
    }

    pub fn check_operand(&mut self, operand: Operand<'a>, expected: &Type) -> Expr {
        let value = self.infer_operand(operand, Some(expected));
        self.coerce(value, expected)
    }

    /// Gives up on a call after an error, but still finds the errors inside its arguments.
    pub fn abandon(&mut self, steps: Steps<'a>, span: Span) -> Expr {
        for step in steps {
            if let Step::Values(list) = step {
                for arg in list.args {
                    self.check_operand(arg.value, &Type::ERROR);
                }
            }
        }
        Expr::error(span)
    }

    /// Takes the next argument list as one operand. Gives `None` after an error.
    pub fn sole_argument(&mut self, steps: &mut Steps<'a>, name: Ident) -> Option<Operand<'a>> {
        if let Some(Step::Values(mut list)) =
            steps.pop_front_if(|step| step.explicit().is_some_and(|list| !list.args.is_empty()))
        {
            if list.args.len() > 1 {
                list.make_tuple();
            }
            return list.args.pop().map(|arg| arg.value);
        }
        self.reports.error(codes::ARGUMENTS, name.span, format!("`{}` takes one argument", name.name));
        None
    }
}
