//! Recognises the lambdas that only change where a function has its boxes.
//!
//! Boxes exist only in types, so such a wrapper does at run time just what the function does. It *is* that function:
//! the two are `==`, and native code makes no closure for it. Here `wrapped` gives `ping`:
//!
//! ```text
//! fun box(x: Box {p} Port): Int => let port = unbox {p} x in ping(port)
//! ```
//!
//! The mark `box` tells it from a lambda of the same form that the program wrote, which is a function of its own. The
//! mark is not trusted: with any other body it means nothing.

use crate::{Expr, Lambda, Op, Stmt, VarId};
use rustc_hash::FxHashMap;

/// What a variable in the body holds, but for boxes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Parameter(usize),
    Outer(VarId),
    ResultOf(VarId),
}

struct Body<'a> {
    lambda: &'a Lambda,
    contents: FxHashMap<VarId, Content>,
    has_called: bool,
}

impl Lambda {
    /// The variable that it wraps. That may name a def, which is no value, so that the lambda is needed after all.
    pub fn wrapped(&self) -> Option<VarId> {
        if !self.is_wrapper {
            return None;
        }
        let params = self.header.params.iter().enumerate().map(|(index, param)| (param.var, Content::Parameter(index)));
        let mut body = Body { lambda: self, contents: params.collect(), has_called: false };
        for stmt in &self.body.stmts {
            let Stmt::Let { var, value, .. } = stmt else { return None };
            let content = body.content_of(value)?;
            body.contents.insert(*var, content);
        }
        if let Content::ResultOf(function) = body.content_of(&self.body.result)? { Some(function) } else { None }
    }
}

impl Body<'_> {
    fn content(&self, var: VarId) -> Content {
        self.contents.get(&var).copied().unwrap_or(Content::Outer(var))
    }

    fn content_of(&mut self, expr: &Expr) -> Option<Content> {
        match &expr.op {
            Op::Var(var) | Op::Box(var) | Op::Unbox(_, var) => Some(self.content(*var)),
            // Wrapping a parameter or the result is no change, but a lambda around a def is a new function.
            Op::Lambda(inner) => self.contents.get(&inner.wrapped()?).copied(),
            Op::Call { callee, args, .. } if !std::mem::replace(&mut self.has_called, true) => {
                let Content::Outer(function) = self.content(*callee) else { return None };
                let header = &self.lambda.header;
                let mut types = header.type_params.iter().zip(&args.types);
                let passes_types = args.types.len() == header.type_params.len()
                    && types.all(|(param, arg)| param.set.is_some() || *arg == param.as_argument());
                let values = args.values.iter().map(|&value| self.content(value));
                let passes_values = values.eq((0..header.params.len()).map(Content::Parameter));
                if passes_types && passes_values { Some(Content::ResultOf(function)) } else { None }
            }
            _ => None,
        }
    }
}
