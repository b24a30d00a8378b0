//! Warnings for missing and unreachable cases.
//!
//! This is Maranget's usefulness algorithm ("Warnings for pattern matching", 2007): a row of patterns is useful after
//! some others if a value matches it and none of them. A column's constructors are the leaves of its sealed hierarchy.
//!
//! A case is unreachable if it is not useful after those before it, and cases are missing if `_` is useful after all.
//! The first column is split by constructor, and its fields become columns. For an `(Option[Int], Boolean)`, once the
//! pair is split:
//!
//! ```text
//! Some(_)  true        as a `Some`:  _  true        as a `None`:  _
//! None     _
//! ```
//!
//! The `None`s are covered. Among the `Some`s no row takes `false`, so the example is `(Some(_), false)`.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::symbols::Flavor;
use crate::tree::{Case, Expr, ExprKind, Pattern, PatternKind};
use crate::types::{ClassId, Form, Shape, Type, Variance};
use capc_core::{Builtin, ClassKind, Literal};
use capc_span::{Diagnostic, codes};

/// The problem is NP-complete, so a match that takes more steps than this gets no warnings.
const MAX_STEPS: usize = 2_000_000;
const MAX_EXAMPLES: usize = 6;

/// Whether missing cases are reported. They are not after `: @unchecked`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exhaustivity {
    Checked,
    Unchecked,
}

/// A pattern, as far as coverage can see through it.
enum Space {
    All,
    Literal(Literal),
    /// With no parts, or with one for each field of a case class.
    Class(ClassId, Vec<Space>),
    Or(Vec<Space>),
    /// Matches some values, and nothing says which.
    Opaque,
}

/// A set of values that each pattern matches wholly or not at all, but for its fields.
#[derive(Clone)]
enum Constructor {
    Literal(Literal),
    Class(ClassId),
    /// The values of a type that has no class.
    Other,
}

/// The first column is last.
type Row<'s> = Vec<&'s Space>;

struct Coverage<'c, 'a> {
    checker: &'c mut Checker<'a>,
    steps: usize,
    /// How many examples are wanted.
    limit: usize,
}

impl Checker<'_> {
    pub fn check_coverage(&mut self, scrutinee: &Expr, cases: &[Case], exhaustivity: Exhaustivity) {
        let Some(first) = cases.first().filter(|first| self.is_checked_fully(first.pattern.span)) else { return };
        let ty = self.solver.resolve(&scrutinee.ty);
        if self.solver.has_error(&ty) || matches!(ty.shape, Shape::Nothing) {
            return;
        }
        let spaces: Vec<_> = cases.iter().map(|case| self.space(&case.pattern)).collect();
        let mut coverage = Coverage { checker: self, steps: 0, limit: 1 };
        let mut rows: Vec<Row> = Vec::new();
        for (case, space) in cases.iter().zip(&spaces) {
            if coverage.uncovered(&rows, vec![space], vec![ty.clone()]).is_empty()
                && coverage.steps < MAX_STEPS
                && !rows.is_empty()
            {
                let warning =
                    Diagnostic::warning(codes::UNREACHABLE_CASE, case.pattern.span, "this case can never match");
                coverage.checker.reports.add(warning.note("the cases before it take every value that it would"));
            }
            rows.extend(case.guard.is_none().then(|| vec![space]));
        }
        (coverage.steps, coverage.limit) = (0, MAX_EXAMPLES + 1);
        if exhaustivity == Exhaustivity::Unchecked
            || spaces.iter().any(Space::is_opaque)
            || !coverage.is_enumerable(&ty, 0)
        {
            return;
        }
        let missing = coverage.uncovered(&rows, vec![&Space::All], vec![ty]);
        if !missing.is_empty() && coverage.steps < MAX_STEPS {
            let shown: Vec<_> =
                missing.iter().take(MAX_EXAMPLES).map(|example| format!("`{}`", example.concat())).collect();
            let more = if missing.len() > MAX_EXAMPLES { " and more" } else { "" };
            let span = if scrutinee.span.is_none() { first.pattern.span } else { scrutinee.span };
            let warning = Diagnostic::warning(
                codes::MISSING_CASE,
                span,
                format!("this match has no case for {}{more}", shown.join(", ")),
            );
            self.reports.add(warning.help("add the cases, or a last `case _ =>`"));
        }
    }

    /// Whether some value of the type is known not to match.
    pub fn can_fail(&mut self, pattern: &Pattern, ty: &Type) -> bool {
        let ty = self.solver.resolve(ty);
        if self.solver.has_error(&ty) || self.solver.is_open(&ty) || matches!(ty.shape, Shape::Nothing) {
            return false;
        }
        let space = self.space(pattern);
        let mut coverage = Coverage { checker: self, steps: 0, limit: 1 };
        !coverage.uncovered(&[vec![&space]], vec![&Space::All], vec![ty]).is_empty() && coverage.steps < MAX_STEPS
    }

    fn space(&mut self, pattern: &Pattern) -> Space {
        match &pattern.kind {
            PatternKind::Wildcard => Space::All,
            PatternKind::Bind(_, inner) => self.space(inner),
            PatternKind::Literal(literal) => Space::Literal(literal.clone()),
            PatternKind::Or(options) => Space::Or(options.iter().map(|option| self.space(option)).collect()),
            PatternKind::Test { ty, fields } => match *self.solver.shape(&ty.ty) {
                Shape::Class(class, _) => {
                    Space::Class(class, fields.iter().map(|(_, field)| self.space(field)).collect())
                }
                Shape::Any => Space::All,
                _ => Space::Opaque,
            },
            PatternKind::View { pattern, var, view, result }
                if matches!(pattern.kind, PatternKind::Wildcard)
                    && matches!(view.kind, ExprKind::Var(same) if same == *var) =>
            {
                self.space(result)
            }
            PatternKind::View { pattern, view, result, .. } => {
                let result = self.space(result);
                let mut coverage = Coverage { checker: self, steps: 0, limit: 1 };
                let is_total =
                    coverage.uncovered(&[vec![&result]], vec![&Space::All], vec![view.ty.clone()]).is_empty();
                if is_total { self.space(pattern) } else { Space::Opaque }
            }
        }
    }
}

impl Space {
    fn is_opaque(&self) -> bool {
        match self {
            Space::Class(_, parts) | Space::Or(parts) => parts.iter().any(Space::is_opaque),
            space => matches!(space, Space::Opaque),
        }
    }
}

impl Coverage<'_, '_> {
    /// As in Scala, cases count as missing only for a type whose values can be listed, or a product with such a part.
    fn is_enumerable(&mut self, ty: &Type, depth: usize) -> bool {
        if self.checker.solver.union_parts(ty).is_some() {
            return true;
        }
        let Some(class) = self.checker.solver.class_of(ty) else { return false };
        self.checker.symbols.is_sealed(class)
            || self.checker.builtin_of(ty) == Some(Builtin::Boolean)
            || depth < 3 && self.field_types(class, ty).iter().any(|field| self.is_enumerable(field, depth + 1))
    }

    fn field_types(&mut self, class: ClassId, ty: &Type) -> Vec<Type> {
        let Some(class) = self.checker.case_ancestor(class) else { return Vec::new() };
        let instance = self.checker.pattern_type(class, ty);
        self.checker.case_fields(class).into_iter().map(|field| self.checker.field_type(&instance, field)).collect()
    }

    /// Examples of the values that match `query` and none of the rows, each with its first column last.
    fn uncovered<'s>(&mut self, rows: &[Row<'s>], mut query: Row<'s>, mut types: Vec<Type>) -> Vec<Vec<String>> {
        self.steps += rows.len() + 1;
        if self.steps >= MAX_STEPS || rows.is_empty() {
            return vec![vec!["_".into(); query.len()]];
        }
        let (Some(head), Some(ty)) = (query.pop(), types.pop()) else { return Vec::new() };
        let is_untested = rows.iter().all(|row| matches!(row.last(), Some(Space::All)));
        let constructors = match head {
            Space::Or(options) => {
                let mut examples = options.iter().map(|option| {
                    self.uncovered(
                        rows,
                        [&query[..], &[option]].concat(),
                        [&types[..], std::slice::from_ref(&ty)].concat(),
                    )
                });
                return examples.find(|examples| !examples.is_empty()).unwrap_or_default();
            }
            _ if is_untested => vec![Constructor::Other],
            Space::Literal(literal) => vec![Constructor::Literal(literal.clone())],
            Space::Class(class, _) => match self.checker.solver.class_of(&ty) {
                Some(known) if self.covers(*class, known) => self.constructors_of(&ty),
                _ => self.leaves(*class, &Type::ANY),
            },
            Space::All | Space::Opaque => self.constructors_of(&ty),
        };
        let mut found = Vec::new();
        for constructor in constructors {
            let fields = match constructor {
                Constructor::Class(class) => self.field_types(class, &ty),
                _ => Vec::new(),
            };
            if matches!(head, Space::All) && fields.iter().any(|field| matches!(field.shape, Shape::Nothing)) {
                continue;
            }
            let mut specialised = Vec::new();
            for row in rows {
                self.specialise(
                    row[row.len() - 1],
                    &row[..row.len() - 1],
                    &constructor,
                    fields.len(),
                    &mut specialised,
                );
            }
            self.steps += rows.len();
            let parts = match head {
                Space::Class(_, parts) if parts.len() == fields.len() => &parts[..],
                _ => &[],
            };
            let query = with_fields(&query, parts, fields.len());
            let types = types.iter().chain(fields.iter().rev()).cloned().collect();
            for mut example in self.uncovered(&specialised, query, types) {
                let mut parts = example.split_off(example.len() - fields.len());
                parts.reverse();
                example.push(self.describe(&constructor, &parts, &ty));
                found.push(example);
            }
            if found.len() >= self.limit {
                break;
            }
        }
        found
    }

    fn covers(&mut self, pattern: ClassId, class: ClassId) -> bool {
        let builtin = |class: ClassId| self.checker.program.classes[class].builtin;
        match builtin(pattern) {
            Some(Builtin::Matchable) => true,
            Some(Builtin::AnyRef) => builtin(class).is_none_or(Builtin::is_reference),
            _ => self.checker.derives(class, pattern),
        }
    }

    /// Adds the rows that remain of `rest` and `head`, if the first value is of this constructor.
    fn specialise<'s>(
        &mut self,
        head: &'s Space,
        rest: &[&'s Space],
        constructor: &Constructor,
        arity: usize,
        rows: &mut Vec<Row<'s>>,
    ) {
        let parts = match (head, constructor) {
            (Space::Or(options), _) => {
                return options.iter().for_each(|option| self.specialise(option, rest, constructor, arity, rows));
            }
            (Space::All, _) => &[][..],
            (Space::Literal(own), Constructor::Literal(literal)) if own == literal => &[],
            (Space::Class(class, _), Constructor::Literal(literal))
                if self.covers(*class, self.checker.library.builtin_class(literal.builtin())) =>
            {
                &[]
            }
            (Space::Class(class, parts), Constructor::Class(leaf)) if self.covers(*class, *leaf) => parts,
            _ => return,
        };
        rows.push(with_fields(rest, parts, arity));
    }

    fn constructors_of(&mut self, ty: &Type) -> Vec<Constructor> {
        if let Some(parts) = self.checker.solver.union_parts(ty) {
            return parts.iter().flat_map(|part| self.constructors_of(part)).collect();
        }
        if let Shape::Erasable(erasable) = &ty.shape
            && let Form::Literal(literal) = &erasable.form
        {
            return vec![Constructor::Literal(literal.clone())];
        }
        self.checker.solver.class_of(ty).map_or(vec![Constructor::Other], |class| self.leaves(class, ty))
    }

    fn leaves(&mut self, class: ClassId, ty: &Type) -> Vec<Constructor> {
        match self.checker.program.classes[class].builtin {
            Some(Builtin::Boolean) => {
                return [true, false].map(|value| Constructor::Literal(Literal::Boolean(value))).into();
            }
            Some(Builtin::Unit) => return vec![Constructor::Literal(Literal::Unit)],
            _ if !self.checker.symbols.is_sealed(class) => return vec![Constructor::Class(class)],
            _ => {}
        }
        let mut leaves = Vec::new();
        leaves.extend(
            (self.checker.program.classes[class].kind == ClassKind::Concrete).then_some(Constructor::Class(class)),
        );
        for child in self.checker.children(class) {
            self.steps += 1;
            if self.steps < MAX_STEPS && self.is_possible(child, ty) {
                leaves.extend(self.leaves(child, ty));
            }
        }
        leaves
    }

    /// A case that extends `Expr[Int]` is no `Expr[Boolean]`.
    fn is_possible(&mut self, class: ClassId, ty: &Type) -> bool {
        let Shape::Class(known, args) = &ty.shape else { return true };
        let Some(own) = self.checker.args_as(&self.checker.program.this_type(class), *known) else { return true };
        let params = &self.checker.program.classes[*known].type_params;
        !params.iter().zip(own.iter().zip(args.iter())).any(|(param, (own, arg))| {
            param.variance == Variance::Invariant
                && matches!((&own.shape, &arg.shape), (Shape::Class(a, _), Shape::Class(b, _)) if a != b)
        })
    }

    fn describe(&self, constructor: &Constructor, parts: &[String], ty: &Type) -> String {
        let class = match constructor {
            Constructor::Literal(literal) => return crate::display::show_literal(literal),
            Constructor::Other => return "_".into(),
            Constructor::Class(class) => *class,
        };
        let (name, info) = (self.checker.program.class_name(class), &self.checker.symbols[class]);
        match info.flavor {
            Flavor::Object(_) => name,
            _ if !info.is_case && self.checker.solver.union_parts(ty).is_some() => format!("_: {name}"),
            _ if self.checker.program.classes[class].builtin.is_some() || info.flavor == Flavor::Anonymous => {
                "_".into()
            }
            _ if self.checker.is_tuple_class(class) => format!("({})", parts.join(", ")),
            _ if name == "::" => parts.join(" :: "),
            _ if info.is_case => format!("{name}({})", parts.join(", ")),
            _ => format!("_: {name}"),
        }
    }
}

/// The row with `arity` more columns, which are `parts` or else match everything.
fn with_fields<'s>(rest: &[&'s Space], parts: &'s [Space], arity: usize) -> Row<'s> {
    rest.iter().copied().chain((0..arity).rev().map(|index| parts.get(index).unwrap_or(&Space::All))).collect()
}
