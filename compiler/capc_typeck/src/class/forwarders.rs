//! Exported defs that implement abstract ones, as in `class Logged(inner: Store) extends Store { export inner.* }`.

use crate::call::{Argument, ArgumentList, Callable, Operand, Step, Steps};
use crate::checker::Checker;
use crate::names::Exporter;
use crate::symbols::{TermId, Terms};
use crate::tree::Expr;
use crate::types::ClassId;
use capc_syntax::ast::Ident;

impl<'a> Checker<'a> {
    pub(super) fn add_export_forwarders(&mut self, class: ClassId) {
        if self.symbols[class].names.exports.is_empty() {
            return;
        }
        let inherited = self.lineage(class).into_iter().skip(1).flat_map(|owner| self.symbols[owner].terms.clone());
        for declared in inherited.collect::<Vec<_>>() {
            let name = self.symbols[declared].name;
            let families = self.families(class, name);
            let is_missing = families.iter().any(|family| {
                family.contains(&declared) && family.iter().all(|&term| self.symbols[term].is_abstract())
            });
            if is_missing && !self.is_bridged(class, declared) {
                let terms = self.exported_terms(Exporter::Class(class), name);
                if !terms.is_empty() {
                    self.add_forwarder(class, declared, terms);
                }
            }
        }
    }

    fn add_forwarder(&mut self, class: ClassId, declared: TermId, exported: Terms) {
        let (span, scope) = (self.program.classes[class].name.span, self.symbols[class].body_scope);
        let name = Ident { name: self.symbols[declared].name, span };
        let this = Expr::var(self.program.classes[class].this, self.program.this_type(class), span);
        let (mut substitution, _) = self.receiver_substitution(declared, Some(&this));
        let mut signature = (*self.signature(declared)).clone();
        signature.type_params = self.solver.copy_type_params(&signature.type_params, &mut substitution);
        let mut steps = Steps::new();
        for clause in &signature.clauses {
            let args = signature.params[clause.start..clause.end].iter_mut().map(|param| {
                let var = self.program.new_var(Ident { name: param.name, span });
                (param.var, param.ty.ty) = (Some(var), self.solver.substitute(&param.ty.ty, &substitution));
                Argument {
                    name: None,
                    value: Operand::Typed(self.read_variable(var, param.ty.ty.clone(), span)),
                    spread: param.repeated.is_some(),
                }
            });
            steps.push_back(Step::Values(ArgumentList { args: args.collect(), using: clause.using, span }));
        }
        let result = self.result_type(declared, span);
        let result = self.solver.substitute(&result, &substitution);
        let body = self.isolated(scope, |checker| {
            let receiver = checker.receiver_in_exports(Exporter::Class(class), Some(&this), exported[0], name);
            let call = checker.apply(Callable::new(receiver, exported, name).into(), steps, Some(&result), span);
            checker.coerce(call, &result)
        });
        let forwarder = self.add_hidden_method(class, name.name, signature, Expr { ty: result, ..body });
        self.symbols[class].bridges.push((forwarder, declared));
    }
}
