//! The bodies of `toString`, `hashCode` and `equals` in a case class.

use crate::checker::Checker;
use crate::symbols::{Flavor, ident};
use crate::tree::{Annotation, Case, Expr, ExprKind, Pattern, PatternKind};
use crate::types::{ClassId, Shape, Type};
use capc_core::{Literal, Prim};

/// Odd, and with its bits spread, so that nearby field values give distant hashes.
const HASH_MULTIPLIER: i32 = 0x9E37_79B1_u32 as i32;

impl Checker<'_> {
    fn field_values(&mut self, class: ClassId, receiver: &Expr) -> Vec<Expr> {
        self.case_fields(class)
            .into_iter()
            .map(|field| self.read(field, Some(receiver.clone()), receiver.span))
            .collect()
    }

    pub(super) fn case_to_string(&mut self, class: ClassId, this: &Expr) -> Expr {
        let (name, span) = (self.program.class_name(class), this.span);
        if matches!(self.symbols[class].flavor, Flavor::Object(_)) {
            return self.library.string(&name, span);
        }
        let opening = if self.is_tuple_class(class) { "(".into() } else { format!("{name}(") };
        let mut parts = vec![self.library.string(&opening, span)];
        for (index, field) in self.field_values(class, this).into_iter().enumerate() {
            parts.extend((index > 0).then(|| self.library.string(",", span)));
            parts.push(field);
        }
        parts.push(self.library.string(")", span));
        self.library.concat(parts, span)
    }

    pub(super) fn case_hash_code(&mut self, class: ClassId, this: &Expr) -> Expr {
        let span = this.span;
        let seed = self
            .program
            .class_name(class)
            .chars()
            .fold(0i32, |hash, char| hash.wrapping_mul(31).wrapping_add(char as i32));
        let seed = self.library.literal(Literal::Int(seed), span);
        self.field_values(class, this).into_iter().fold(seed, |hash, field| {
            let scaled = self.library.prim(
                Prim::IntMul,
                vec![hash, self.library.literal(Literal::Int(HASH_MULTIPLIER), span)],
                span,
            );
            self.library.prim(Prim::IntAdd, vec![scaled, self.library.prim(Prim::HashCode, vec![field], span)], span)
        })
    }

    pub(super) fn case_equals(&mut self, class: ClassId, this: &Expr, other: Expr) -> Expr {
        let span = this.span;
        let ty = Type::class(class, self.program.classes[class].type_params.iter().map(|_| Type::new(Shape::Wildcard)));
        let that = Expr::var(self.program.new_var(ident("that$", span)), ty.clone(), span);
        let pairs = self.field_values(class, this).into_iter().zip(self.field_values(class, &that));
        let mut tests: Vec<_> = pairs.map(|(own, others)| self.equality(own, others, span)).collect();
        if let (Some(own), Some(others)) = (self.owner_of(class, this), self.owner_of(class, &that)) {
            tests.insert(0, self.library.prim(Prim::Identical, vec![own, others], span));
        }
        let no = self.library.literal(Literal::Boolean(false), span);
        let all =
            tests.into_iter().rev().reduce(|rest, test| Expr::branch(test, rest, no.clone(), no.ty.clone(), span));
        let all = all.unwrap_or_else(|| self.library.literal(Literal::Boolean(true), span));
        let ExprKind::Var(var) = that.kind else { return no };
        let test = Pattern { kind: PatternKind::Test { ty: Annotation::inferred(ty), fields: Vec::new() }, span };
        let cases = vec![Case::new(PatternKind::Bind(var, Box::new(test)), all), Case::new(PatternKind::Wildcard, no)];
        let yes = self.library.literal(Literal::Boolean(true), span);
        let boolean = yes.ty.clone();
        let by_fields = Expr::new(ExprKind::Match(Box::new(other.clone()), cases), boolean.clone(), span);
        if self.symbols[class].is_value_class {
            return by_fields;
        }
        Expr::branch(self.library.prim(Prim::Identical, vec![this.clone(), other], span), yes, by_fields, boolean, span)
    }
}
