//! The def that starts a program whose `main` cannot be called with capabilities alone.
//!
//! ```text
//! @main def repeat(word: String, times: Int)(using Console): Unit throws IOError
//!
//! def main$(console: Console, env: Env): Unit =
//!   try repeat(required(env, 0, …, asString), required(env, 1, …, asInt))(using console)
//!   catch case e: Exception => uncaught(e)
//! ```

use super::Script;
use crate::call::{Operand, Reference, Step, Steps};
use crate::checker::Checker;
use crate::symbols::{Items, Parameter, Passing, Progress, Signature, Source, Target, Term, TermId, ident};
use crate::tree::*;
use crate::types::Type;
use capc_core::{Builtin, Literal};
use capc_span::{Span, Symbol};
use capc_syntax::ast::Ident;
use std::rc::Rc;

/// Where a parameter of the entry point gets its argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Supply {
    Capability,
    CanThrow,
    AllArguments,
    /// The next word of the command line, read as this type.
    Argument(Builtin),
    /// All the words that are left.
    Remaining(Builtin),
}

impl<'a> Checker<'a> {
    pub(super) fn supply_of(&mut self, param: &Parameter) -> Option<Supply> {
        if self.is_argument_array(&param.ty.ty) {
            return Some(Supply::AllArguments);
        }
        match self.builtin_of(param.repeated.as_ref().unwrap_or(&param.ty.ty))? {
            builtin if builtin.is_platform() => Some(Supply::Capability),
            Builtin::CanThrow => Some(Supply::CanThrow),
            builtin if !self.has_argument_reader(builtin) => None,
            builtin if param.repeated.is_some() => Some(Supply::Remaining(builtin)),
            builtin => Some(Supply::Argument(builtin)),
        }
    }

    fn has_argument_reader(&mut self, builtin: Builtin) -> bool {
        self.library_object("CommandLine")
            .is_some_and(|class| self.symbols[class].names.terms.contains_key(&Symbol::from(&reader_name(builtin))))
    }

    pub(super) fn is_argument_array(&self, ty: &Type) -> bool {
        self.solver.same_type(
            ty,
            &Type::class(self.library.builtin_class(Builtin::Array), [self.library.builtin(Builtin::String)]),
        )
    }

    pub(super) fn launcher(&mut self, main: TermId, supplies: &[Supply], roots: &mut Items) -> TermId {
        let span = self.symbols[main].span;
        let (signature, result) = (self.signature(main), self.result_type(main, span));
        let mut params = self.script.as_mut().map(|script| std::mem::take(&mut script.params)).unwrap_or_default();
        let body = self.isolated(self.library.scope, |this| {
            this.in_new_scope(|this| {
                let (mut args, mut capabilities) = (Args::default(), Vec::new());
                let platform = signature.params.iter().zip(supplies).filter(|(_, it)| **it == Supply::Capability);
                let passed: Vec<_> = platform.map(|(param, _)| this.capability_for(param, &mut params)).collect();
                let (mut passed, mut position) = (passed.into_iter(), 0);
                for (index, (param, supply)) in signature.params.iter().zip(supplies).enumerate() {
                    let value = match *supply {
                        Supply::Capability => passed.next().unwrap_or(Expr::error(param.span)),
                        Supply::CanThrow => {
                            let var = this.program.new_var(ident("canThrow$", param.span));
                            capabilities.push(Param { var, ty: Annotation::generated(param.ty.ty.clone()) });
                            Expr::var(var, param.ty.ty.clone(), param.span)
                        }
                        Supply::AllArguments => {
                            let env = this.env_among(&mut params, param.span);
                            this.command_line("args", vec![env], param.span)
                        }
                        Supply::Argument(_) | Supply::Remaining(_) => {
                            let env = this.env_among(&mut params, param.span);
                            position += 1;
                            this.read_argument((main, index), *supply, env, position - 1)
                        }
                    };
                    args.values.push(value);
                }
                let receiver = this.holding_object(main);
                let call = this.emit(main, receiver, args, result.clone(), span);
                let call = if this.is_entry_result(&result) {
                    call
                } else {
                    this.library.unit(span).after(vec![Stmt::Expr(call)])
                };
                let call = this.after_initialisers(main, call, roots);
                this.reporting_exceptions(call, capabilities)
            })
        });
        self.start_def(params, body, span, roots)
    }

    /// The launcher's own parameter for one of `main`. In a file that imports the platform, it has them all already.
    fn capability_for(&mut self, param: &Parameter, params: &mut Vec<Parameter>) -> Expr {
        let builtin = self.builtin_of(&param.ty.ty);
        if self.script.is_some()
            && let Some(known) = params.iter().find(|it| self.builtin_of(&it.ty.ty) == builtin)
        {
            return Expr { span: param.span, ..value_of(known) };
        }
        let var = self.program.new_var(Ident { name: param.name, span: param.span });
        params.push(Parameter { var: Some(var), ..param.clone() });
        Expr::var(var, param.ty.ty.clone(), param.span)
    }

    pub(super) fn holding_object(&mut self, term: TermId) -> Option<Expr> {
        let object = self.object_with(term)?;
        Some(self.read(object, None, self.symbols[term].span))
    }

    /// The entry point's own `Env`, or else one that is added for the command line.
    fn env_among(&mut self, params: &mut Vec<Parameter>, span: Span) -> Expr {
        let known = params.iter().position(|param| self.builtin_of(&param.ty.ty) == Some(Builtin::Env));
        let index = known.unwrap_or_else(|| {
            params.push(self.capability_parameter("env", Builtin::Env, span));
            params.len() - 1
        });
        Expr { span, ..value_of(&params[index]) }
    }

    /// Binds it as a given in the current frame.
    pub(crate) fn capability_parameter(&mut self, name: &str, builtin: Builtin, span: Span) -> Parameter {
        let ty = Annotation::generated(self.library.builtin(builtin).capturing_root());
        self.parameter(ident(name, span), ty, Passing::Given)
    }

    /// The argument for a parameter of `main`, from the word at `position`. A parameter with a default may lack its word.
    fn read_argument(&mut self, (main, index): (TermId, usize), supply: Supply, env: Expr, position: i32) -> Expr {
        let param = self.signature(main).params[index].clone();
        let (span, position) = (param.span, self.library.literal(Literal::Int(position), param.span));
        let (Supply::Argument(builtin) | Supply::Remaining(builtin)) = supply else { return Expr::error(span) };
        let label = self.library.string(&format!("{}: {}", param.name, builtin.name()), span);
        let reader = self.command_line_member(&reader_name(builtin), span);
        let reader = self.apply(reader, Steps::new(), None, span);
        let mut values = vec![env, position, label, reader];
        if matches!(supply, Supply::Remaining(_)) {
            return self.command_line("remaining", values, span);
        }
        let getter =
            self.symbols[main].defaults.iter().find(|(defaulted, _)| *defaulted == span).map(|(_, getter)| *getter);
        match getter {
            Some(getter) if self.signature(getter).params.is_empty() => {
                let receiver = self.holding_object(getter);
                values.push(self.emit(getter, receiver, Args::default(), param.ty.ty, span));
                self.command_line("optional", values, span)
            }
            _ => self.command_line("required", values, span),
        }
    }

    fn command_line_member(&mut self, name: &str, span: Span) -> Reference {
        let object = self.library_value("CommandLine", span);
        self.select(object, ident(name, span))
    }

    pub(super) fn command_line(&mut self, method: &str, values: Vec<Expr>, span: Span) -> Expr {
        let method = self.command_line_member(method, span);
        self.apply(method, Steps::from([Step::operands(values.into_iter().map(Operand::Typed), span)]), None, span)
    }

    /// Issues the capabilities to `body`, and ends the program with the message of whatever it throws.
    pub(super) fn reporting_exceptions(&mut self, body: Expr, capabilities: Vec<Param>) -> Expr {
        if capabilities.is_empty() {
            return body;
        }
        let (ty, span) = (body.ty.clone(), body.span);
        let (var, caught) = (self.program.new_var(ident("exception$", span)), self.library_class_type("Exception", []));
        let report = self.call_library("uncaught", vec![Expr::var(var, caught.clone(), span)], span);
        let any = Box::new(Pattern { kind: PatternKind::Wildcard, span });
        let cases = vec![Case::new(PatternKind::Bind(var, any), report)];
        Expr::new(ExprKind::Try { capabilities, body: Box::new(body), caught: Box::new(caught), cases }, ty, span)
    }

    pub(super) fn start_def(&mut self, params: Vec<Parameter>, body: Expr, span: Span, roots: &mut Items) -> TermId {
        let (name, scope) = (ident("main$", span), self.library.scope);
        let mut signature = Signature::empty(scope);
        signature.add_clause(params, Passing::Explicit);
        // Backtraces and the authority report call it `main`. Only a script's is listed among the program's definitions.
        let var = self.program.new_var(ident("main", span));
        self.program.vars[var].generated = !self.script.as_ref().is_some_and(Script::has_statements);
        self.script.iter_mut().for_each(|script| script.start = Some(var));
        let target = Target::Def(var, DefKind::Plain);
        let term = self.symbols.add_term(Term {
            signature: Some(Rc::new(signature)),
            result: Some(Annotation::generated(body.ty.clone())),
            progress: Progress::Done,
            body: Some(Box::new(body)),
            ..Term::new(name, target, Source::Known, scope)
        });
        roots.terms.push(term);
        term
    }
}

/// The member of the library's `CommandLine` that reads a word as this type.
fn reader_name(builtin: Builtin) -> String {
    format!("as{}", builtin.name())
}

pub(super) fn value_of(param: &Parameter) -> Expr {
    param.var.map_or(Expr::error(param.span), |var| Expr::var(var, param.ty.ty.clone(), param.span))
}
