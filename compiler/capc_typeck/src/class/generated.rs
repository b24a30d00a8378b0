//! The members that the compiler writes for case classes, enums and `var`s.

use super::universal_method_taking;
use crate::call::{Operand, Step, Steps};
use crate::checker::Checker;
use crate::infer::{Joins, Subtyping};
use crate::mentions::bare_type_name;
use crate::symbols::{Access, Flavor, Generated, Passing, Signature, Target, Term, TermId, ident};
use crate::tree::{Annotation, Case, DefKind, Expr, ExprKind, PatternKind};
use crate::types::{ClassId, Type};
use capc_core::{Builtin, ClassKind, Literal, Prim};
use capc_span::{Diagnostic, Span, Symbol, codes};
use capc_syntax::ast::Modifier;

impl Checker<'_> {
    /// Adds the members that depend on what the class inherits.
    pub(super) fn generate_members(&mut self, class: ClassId) {
        let mut lineage = self.lineage(class);
        lineage.retain(|&owner| owner == class || !self.is_universal_defaults(owner));
        let declares = |this: &Self, owner: ClassId, name: &str, test: &dyn Fn(&Term) -> bool| {
            this.symbols[owner]
                .names
                .terms
                .get(&Symbol::from(name))
                .is_some_and(|terms| terms.iter().any(|&term| test(&this.symbols[term])))
        };
        let is_case = self.symbols[class].is_case;
        if is_case || self.symbols[class].is_value_class {
            let is_object = matches!(self.symbols[class].flavor, Flavor::Object(_));
            for (name, generated) in
                [("toString", Generated::ToString), ("hashCode", Generated::HashCode), ("equals", Generated::Equals)]
            {
                let is_override = |term: &Term| {
                    let written =
                        term.header().map_or(0, |header| header.clauses.iter().map(|clause| clause.params.len()).sum());
                    term.modifiers.has(Modifier::Override)
                        && !term.is_abstract()
                        && universal_method_taking(name, written).is_some()
                };
                let is_needed =
                    !(is_object && generated == Generated::Equals) && (is_case || generated != Generated::ToString);
                if is_needed && !lineage.iter().any(|&owner| declares(self, owner, name, &is_override)) {
                    self.add_generated(class, name, generated);
                }
            }
        }
        if self.symbols.has_can_equal()
            && self.asks_can_equal(class)
            && !lineage.iter().any(|&owner| declares(self, owner, "canEqual", &|term| !term.is_abstract()))
        {
            self.add_generated(class, "canEqual", Generated::CanEqual);
        }
        let is_shown = |term: &Term| !term.is_abstract();
        if self.case_class_of_companion(&self.program.this_type(class)).is_some()
            && !is_case
            && !lineage.iter().any(|&owner| declares(self, owner, "toString", &is_shown))
        {
            self.add_generated(class, "toString", Generated::ToString);
        }
        self.generate_self_values(class, &lineage);
        let inherits_abstract = |this: &Self, name: &str| {
            lineage[1..].iter().any(|&owner| declares(this, owner, name, &|term| term.is_abstract()))
        };
        let mixed = if self.symbols[class].parents.len() > 1 { &lineage[..] } else { &lineage[..1] };
        let terms = mixed
            .iter()
            .filter(|_| lineage.len() > 1)
            .flat_map(|&owner| self.symbols[owner].names.terms.values().flatten().copied());
        for term in terms.collect::<Vec<_>>() {
            let Term { name, target, owner, is_mutable, access, .. } = self.symbols[term];
            if matches!(target, Target::Def(_, DefKind::Object))
                && owner == Some(class)
                && inherits_abstract(self, &name)
            {
                self.add_generated(class, &name, Generated::Forward(term));
            } else if is_mutable && access != Access::Private && !self.symbols[term].is_abstract() {
                let setter = format!("{name}_=");
                if inherits_abstract(self, &setter)
                    && !lineage.iter().any(|&owner| declares(self, owner, &setter, &|term| !term.is_abstract()))
                {
                    self.add_generated(class, &setter, Generated::Setter(term));
                }
            }
        }
    }

    fn generate_self_values(&mut self, class: ClassId, lineage: &[ClassId]) {
        if self.program.classes[class].kind == ClassKind::Concrete {
            for declared in
                lineage[1..].iter().filter_map(|&ancestor| self.symbols.self_value(ancestor)).collect::<Vec<_>>()
            {
                self.add_generated(class, &self.symbols[declared].name.clone(), Generated::SelfOf(declared));
            }
            return;
        }
        let self_type = self.symbols[class].template.and_then(|template| template.self_type.as_ref());
        let param = self_type.into_iter().flat_map(|self_type| &self_type.types).find_map(|ty| {
            let text = bare_type_name(ty)?;
            self.program.classes[class]
                .type_params
                .iter()
                .map(|param| param.var)
                .rfind(|&var| self.solver.param_name(var).text == text)
        });
        if let Some(param) = param {
            self.add_generated(
                class,
                &format!("self${}", self.program.class_name(class)),
                Generated::AbstractSelf(param),
            );
        }
    }

    pub fn generated_signature(&mut self, term: TermId, generated: Generated) -> Signature {
        let span = self.symbols[term].span;
        let (int, string) = (self.library.builtin(Builtin::Int), self.library.builtin(Builtin::String));
        let this = self.symbols[term].owner.map_or(Type::ERROR, |class| self.program.this_type(class));
        let (param, result) = match generated {
            Generated::ToString => (None, string),
            Generated::Forward(object) => (None, self.result_type(object, span)),
            Generated::AbstractSelf(param) => (None, Type::param(param)),
            Generated::SelfOf(declared) => (None, self.field_type(&this, declared)),
            Generated::HashCode | Generated::AbstractOrdinal | Generated::Ordinal(_) => (None, int),
            Generated::Equals | Generated::CanEqual => {
                (Some(("other", Annotation::generated(Type::ANY))), self.library.builtin(Builtin::Boolean))
            }
            Generated::Values(enumeration) => {
                let element = self.enum_value_type(enumeration, span);
                (None, Type::class(self.library.builtin_class(Builtin::Array), [element]))
            }
            Generated::ValueOf(enumeration) => {
                (Some(("name", Annotation::generated(string))), self.enum_value_type(enumeration, span))
            }
            Generated::FromOrdinal(enumeration) => {
                (Some(("ordinal", Annotation::generated(int))), self.enum_value_type(enumeration, span))
            }
            Generated::AbstractSetter(var) | Generated::Setter(var) => {
                (Some(("value", Annotation::generated(self.field_type(&this, var)))), self.library.unit_type())
            }
        };
        let mut signature = Signature::empty(self.scopes.current());
        if let Some((name, ty)) = param {
            let param = self.parameter(ident(name, span), ty, Passing::Explicit);
            signature.add_clause(vec![param], Passing::Explicit);
        }
        // The cases of a local enum may capture what their methods use.
        let yields_cases = matches!(
            generated,
            Generated::Values(_) | Generated::ValueOf(_) | Generated::FromOrdinal(_) | Generated::Forward(_)
        );
        let is_local = self.symbols[term].owner.is_some_and(|class| self.symbols[class].is_local);
        self.symbols[term].result =
            Some(if yields_cases && is_local { Annotation::inferred(result) } else { Annotation::generated(result) });
        signature
    }

    /// The objects among an enum's cases, with their ordinals.
    fn enum_values(&mut self, enumeration: ClassId, span: Span) -> Vec<(i32, Symbol, Expr)> {
        let cases = self.symbols[enumeration].cases.clone().into_iter().zip(0..);
        let values = cases.filter_map(|(case, ordinal)| match self.symbols[case].flavor {
            Flavor::Object(object) => Some((ordinal, self.symbols[object].name, self.object_value(object, span))),
            _ => None,
        });
        values.collect()
    }

    fn enum_value_type(&mut self, enumeration: ClassId, span: Span) -> Type {
        if self.program.classes[enumeration].type_params.is_empty() {
            return self.program.this_type(enumeration);
        }
        let types: Vec<_> = self.enum_values(enumeration, span).into_iter().map(|(_, _, value)| value.ty).collect();
        self.join_all(&types, &[])
    }

    pub fn generated_body(&mut self, term: TermId, generated: Generated) -> Option<Expr> {
        let (class, span) = (self.symbols[term].owner?, self.symbols[term].span);
        let this = Expr::var(self.program.classes[class].this, self.program.this_type(class), span);
        let param = self
            .signature(term)
            .params
            .first()
            .and_then(|param| Some(Expr::var(param.var?, param.ty.ty.clone(), span)));
        let result = self.result_type(term, span);
        Some(match generated {
            Generated::AbstractOrdinal | Generated::AbstractSetter(_) | Generated::AbstractSelf(_) => return None,
            Generated::SelfOf(_) if self.conforms(&this.ty, &result) => this,
            Generated::SelfOf(_) => {
                let message = format!("the self type of a parent requires `{}`", self.show(&result, span));
                self.reports.refuse(Diagnostic::error(codes::PARENT, span, message))
            }
            Generated::Forward(object) => self.read(object, None, span),
            Generated::Ordinal(ordinal) => self.library.literal(Literal::Int(ordinal), span),
            Generated::ToString => self.case_to_string(class, &this),
            Generated::HashCode => self.case_hash_code(class, &this),
            Generated::Equals => self.case_equals(class, &this, param?),
            Generated::CanEqual => self.case_can_equal(class, param?),
            Generated::Setter(var) => self.set_field(this, self.symbols[var].member()?, param?, span),
            Generated::Values(enumeration) => {
                let values = self.enum_values(enumeration, span).into_iter().map(|(_, _, value)| Operand::Typed(value));
                let steps = Steps::from([Step::operands(values, span)]);
                let array = self.library_reference("Array", span);
                self.apply(array, steps, Some(&result), span)
            }
            Generated::ValueOf(enumeration) => {
                self.enum_lookup(enumeration, param?, result, "named", |_, name| Literal::String(name.as_str().into()))
            }
            Generated::FromOrdinal(enumeration) => {
                self.enum_lookup(enumeration, param?, result, "with ordinal", |ordinal, _| Literal::Int(ordinal))
            }
        })
    }

    fn enum_lookup(
        &mut self,
        enumeration: ClassId,
        key: Expr,
        ty: Type,
        relation: &str,
        key_of: fn(i32, Symbol) -> Literal,
    ) -> Expr {
        let span = key.span;
        let values = self.enum_values(enumeration, span).into_iter();
        let mut cases: Vec<_> = values
            .map(|(ordinal, name, value)| Case::new(PatternKind::Literal(key_of(ordinal, name)), value))
            .collect();
        let text = self
            .library
            .string(&format!("enum {} has no value {relation} ", self.program.class_name(enumeration)), span);
        let message = self.library.concat(vec![text, key.clone()], span);
        cases.push(Case::new(PatternKind::Wildcard, self.library.prim(Prim::Panic, vec![message], span)));
        Expr::new(ExprKind::Match(Box::new(key), cases), ty, span)
    }
}
