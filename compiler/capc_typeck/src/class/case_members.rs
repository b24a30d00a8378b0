//! The bodies of `toString`, `hashCode` and `equals` in a case class.

use crate::call::{Operand, Step, Steps};
use crate::checker::Checker;
use crate::symbols::{ClassInfo, Flavor, ident};
use crate::tree::{Annotation, Case, Expr, ExprKind, Pattern, PatternKind};
use crate::types::{ClassId, Shape, Type};
use capc_core::{Builtin, Literal, Prim};
use capc_span::Span;
use capc_syntax::ast;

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
        if self.asks_can_equal(class)
            && let [can_equal] = self.accessible_members(class, "canEqual".into())[..]
            && matches!(&self.signature(can_equal).params[..], [only] if matches!(only.ty.ty.shape, Shape::Any))
        {
            let steps = Steps::from([Step::operands([Operand::Typed(this.clone())], span)]);
            let answer =
                self.call_member(that.clone(), ident("canEqual", Span { end: span.start, ..span }), steps, None, span);
            if self.builtin_of(&answer.ty) == Some(Builtin::Boolean) {
                tests.push(answer);
            }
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

    /// `equals` may call a method only if the object captures nothing, which this tells from the syntax alone.
    pub(super) fn asks_can_equal(&self, class: ClassId) -> bool {
        let ClassInfo { is_case, is_local, flavor, outer, enumeration, header, .. } = self.symbols[class];
        let mut params = header.clauses.iter().flat_map(|clause| &clause.params);
        is_case
            && flavor == Flavor::Plain
            && !is_local
            && outer.is_none()
            && enumeration.is_none()
            && !self.program.classes[class].is_capability
            && self.sources.is_user_code(self.program.classes[class].span)
            && params.all(|param| matches!(param.ty.kind, ast::TypeKind::Named { .. } | ast::TypeKind::Tuple(_)))
    }

    pub(super) fn case_can_equal(&mut self, class: ClassId, other: Expr) -> Expr {
        let span = other.span;
        let ty = Type::class(class, self.program.classes[class].type_params.iter().map(|_| Type::new(Shape::Wildcard)));
        let [yes, no] = [true, false].map(|answer| self.library.literal(Literal::Boolean(answer), span));
        let boolean = yes.ty.clone();
        let cases = vec![
            Case::new(PatternKind::Test { ty: Annotation::inferred(ty), fields: Vec::new() }, yes),
            Case::new(PatternKind::Wildcard, no),
        ];
        Expr::new(ExprKind::Match(Box::new(other), cases), boolean, span)
    }
}
