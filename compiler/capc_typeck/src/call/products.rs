//! The members of tuples and case classes that depend on their fields: those of `Product`, the names of a named tuple,
//! and the operations that change a tuple's size. Each use is written out where it stands, so no class pays for them.

use crate::call::{Argument, Operand, Reference, Steps};
use crate::checker::Checker;
use crate::infer::{Joins, Solving};
use crate::mentions::bare_type_name;
use crate::symbols::{TermId, ident};
use crate::tree::{Annotation, Case, Expr, ExprKind, Pattern, PatternKind, Stmt};
use crate::types::{ClassId, Type};
use capc_core::{Builtin, ClassKind, Literal};
use capc_span::{Diagnostic, Span, Symbol, codes};
use capc_syntax::ast::Ident;

const MAX_TUPLE_SIZE: usize = 22;
const PRODUCT_MEMBERS: [&str; 6] =
    ["productArity", "productPrefix", "productElement", "productIterator", "productElementName", "productElementNames"];
const TUPLE_MEMBERS: [&str; 15] = [
    "size", "head", "last", "tail", "init", "reverse", "toList", "toArray", "toTuple", "take", "drop", "*:", ":*",
    "++", "zip",
];

impl<'a> Checker<'a> {
    /// The index of the element that has this name, if the type is a named tuple.
    pub(super) fn named_element(&self, ty: &Type, name: Symbol) -> Option<usize> {
        self.solver.element_names(ty)?.iter().position(|element| *element == name)
    }

    /// The field of a case class that `_1`, `_2` and so on stand for.
    fn numbered_field(&mut self, ty: &Type, name: Symbol) -> Option<TermId> {
        let index = name.strip_prefix('_')?.parse::<usize>().ok()?.checked_sub(1)?;
        let class = self.case_ancestor(self.solver.class_of(ty)?)?;
        self.case_fields(class).get(index).copied().filter(|&field| self.is_term_accessible(field))
    }

    pub(super) fn is_product_member(&mut self, ty: &Type, name: Symbol) -> bool {
        if TUPLE_MEMBERS.contains(&name.as_str()) {
            return self.tuple_elements(&self.solver.upper_bound(ty)).is_some();
        }
        self.numbered_field(ty, name).is_some()
            || PRODUCT_MEMBERS.contains(&name.as_str())
                && self.solver.class_of(ty).is_some_and(|class| self.product_classes(class).is_some())
    }

    /// The case classes and case objects that a value of the class must be one of.
    fn product_classes(&mut self, class: ClassId) -> Option<Vec<ClassId>> {
        if let Some(case) = self.lineage(class).into_iter().find(|&ancestor| self.symbols[ancestor].is_case) {
            return Some(vec![case]);
        }
        if self.is_declared_product(class) {
            return Some(self.all_products_below(class)).filter(|cases| !cases.is_empty());
        }
        if !self.symbols.is_sealed(class) || self.program.classes[class].kind == ClassKind::Concrete {
            return None;
        }
        let cases =
            self.children(class).into_iter().map(|child| self.product_classes(child)).collect::<Option<Vec<_>>>()?;
        Some(cases.concat()).filter(|cases| !cases.is_empty())
    }

    /// `Product` is another name for `AnyRef`, so a class that extends it is known only by what its header says.
    fn is_declared_product(&mut self, class: ClassId) -> bool {
        let names_product = |this: &Self, class: ClassId| {
            let mut parents = this.symbols[class].template.into_iter().flat_map(|template| &template.parents);
            parents.any(|parent| bare_type_name(&parent.ty) == Some("Product".into()))
        };
        self.program.classes[class].builtin == Some(Builtin::AnyRef)
            || self.lineage(class).into_iter().any(|ancestor| names_product(self, ancestor))
    }

    /// The program's case classes that are not local, and the library's commonest.
    fn all_products_below(&mut self, class: ClassId) -> Vec<ClassId> {
        let is_listed = |other: &ClassId| {
            self.symbols[*other].is_case
                && !self.symbols[*other].is_local
                && self.sources.is_user_code(self.program.classes[*other].span)
        };
        let mut cases: Vec<_> = self.program.classes.keys().filter(is_listed).collect();
        if self.program.classes[class].builtin.is_none() {
            cases.retain(|&case| self.derives(case, class));
            return cases;
        }
        let names =
            (1..=MAX_TUPLE_SIZE).map(|size| format!("Tuple{size}")).chain(["Some", "Left", "Right"].map(String::from));
        cases.extend(names.filter_map(|name| self.library_class(&name)));
        cases.extend(self.library_object("None"));
        cases
    }

    /// Takes the member's own arguments from `steps`, and applies its result to the rest.
    pub(super) fn apply_product_member(
        &mut self,
        mut receiver: Expr,
        name: Ident,
        mut steps: Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        if let Some(field) = self.numbered_field(&receiver.ty, name.name) {
            let value = self.read(field, Some(receiver), span);
            return self.apply(Reference::Value(value), steps, expected, span);
        }
        let mut prelude = Vec::new();
        self.stabilise(&mut receiver, &mut prelude);
        let value = match name.name.as_str() {
            "productElement" | "productElementName" => {
                let list = self.for_each_product(
                    &receiver,
                    if name.name == "productElement" { Listing::Values } else { Listing::Names },
                    span,
                );
                return self.call_member(list, ident("apply", name.span), steps, expected, span).after(prelude);
            }
            "productIterator" | "productElementNames" => {
                let list = self.for_each_product(
                    &receiver,
                    if name.name == "productIterator" { Listing::Values } else { Listing::Names },
                    span,
                );
                self.call_member(list, ident("iterator", name.span), Steps::new(), None, span)
            }
            "productArity" => self.for_each_product(&receiver, Listing::Arity, span),
            "productPrefix" => self.for_each_product(&receiver, Listing::Prefix, span),
            _ => {
                let hint = if steps.is_empty() { expected } else { None };
                self.tuple_operation(receiver, name, &mut steps, &mut prelude, hint, span)
            }
        };
        self.apply(Reference::Value(value.after(prelude)), steps, expected, span)
    }

    fn for_each_product(&mut self, receiver: &Expr, listing: Listing, span: Span) -> Expr {
        let Some(known) = self.solver.class_of(&receiver.ty) else { return Expr::error(span) };
        let classes = self.product_classes(known).unwrap_or_default();
        if let [only] = classes[..]
            && self.derives(known, only)
        {
            return self.product_listing(only, receiver, listing, span);
        }
        let cases = classes.into_iter().map(|class| {
            let (var, ty) = (self.program.new_var(ident("matched$", span)), self.pattern_type(class, &receiver.ty));
            let value = self.product_listing(class, &Expr::var(var, ty.clone(), span), listing, span);
            let test = Pattern { kind: PatternKind::Test { ty: Annotation::inferred(ty), fields: Vec::new() }, span };
            Case::new(PatternKind::Bind(var, Box::new(test)), value)
        });
        let mut cases: Vec<_> = cases.collect();
        let refusal = self.call_library(
            "unsupportedOperation",
            vec![self.library.string("this value is no case class", span)],
            span,
        );
        cases.push(Case::new(PatternKind::Wildcard, refusal));
        let ty = cases.first().map_or(Type::ERROR, |case| case.body.ty.clone());
        Expr::new(ExprKind::Match(Box::new(receiver.clone()), cases), ty, span)
    }

    fn product_listing(&mut self, class: ClassId, instance: &Expr, listing: Listing, span: Span) -> Expr {
        let fields = self.case_fields(class);
        match listing {
            Listing::Arity => self.library.literal(Literal::Int(fields.len() as i32), span),
            Listing::Prefix => self.library.string(&self.program.class_name(class), span),
            Listing::Names => {
                let names = fields.iter().map(|&field| self.library.string(&self.symbols[field].name, span)).collect();
                self.list_of(names, self.library.builtin(Builtin::String), span)
            }
            Listing::Values => {
                let values = fields.into_iter().map(|field| self.read(field, Some(instance.clone()), span)).collect();
                self.list_of(values, Type::ANY, span)
            }
        }
    }

    fn list_of(&mut self, values: Vec<Expr>, element: Type, span: Span) -> Expr {
        let args = values.into_iter().map(|value| Argument { name: None, value: Operand::Typed(value), spread: false });
        self.repeated_argument(args.collect(), element, span)
    }

    fn all_elements(&mut self, tuple: &Expr) -> Option<Vec<Expr>> {
        let tuple = Expr { ty: self.solver.upper_bound(&tuple.ty), ..tuple.clone() };
        let (_, types) = self.tuple_elements(&tuple.ty)?;
        Some((0..types.len()).map(|index| self.tuple_element(tuple.clone(), index)).collect())
    }

    fn tuple_operation(
        &mut self,
        tuple: Expr,
        name: Ident,
        steps: &mut Steps<'a>,
        prelude: &mut Vec<Stmt>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let Some(mut elements) = self.all_elements(&tuple) else { return Expr::error(span) };
        match name.name.as_str() {
            "size" => return self.library.literal(Literal::Int(elements.len() as i32), span),
            "head" => return elements.swap_remove(0),
            "last" => return elements.swap_remove(elements.len() - 1),
            "toTuple" => return Expr { ty: self.solver.upper_bound(&tuple.ty), ..tuple },
            "toList" | "toArray" => {
                let types: Vec<_> = elements.iter().map(|element| element.ty.clone()).collect();
                let element = self.join_all(&types, &[]);
                let list = self.list_of(elements, element, span);
                return if name.name == "toList" {
                    list
                } else {
                    self.call_member(list, name, Steps::new(), expected, span)
                };
            }
            "tail" => _ = elements.remove(0),
            "init" => _ = elements.pop(),
            "reverse" => elements.reverse(),
            operator => {
                let Some(operand) = self.sole_argument(steps, name) else { return Expr::error(span) };
                let mut operand = self.infer_operand(operand, None);
                operand.ty = self.force(&operand.ty);
                // The left operand of `*:` is evaluated before the tuple.
                let mut own_prelude = Vec::new();
                self.stabilise(&mut operand, &mut own_prelude);
                let at = if operator == "*:" { 0 } else { prelude.len() };
                prelude.splice(at..at, own_prelude);
                match (operator, &operand.kind, self.all_elements(&operand)) {
                    _ if operand.ty.is_error() => return operand,
                    ("*:", ..) => elements.insert(0, operand),
                    (":*", ..) => elements.push(operand),
                    ("++", _, Some(more)) => elements.extend(more),
                    ("zip", _, Some(others)) => {
                        let pairs = elements.into_iter().zip(others);
                        elements = pairs
                            .map(|pair| self.tuple(<[Expr; 2]>::from(pair).map(Operand::Typed).into(), None, span))
                            .collect();
                    }
                    ("take", &ExprKind::Literal(Literal::Int(count @ 0..)), _) => elements.truncate(count as usize),
                    ("drop", &ExprKind::Literal(Literal::Int(count @ 0..)), _) => {
                        _ = elements.drain(..elements.len().min(count as usize))
                    }
                    _ => {
                        let wanted = if matches!(operator, "++" | "zip") {
                            "a tuple"
                        } else {
                            "a count that is written as a number"
                        };
                        return self.reports.refuse(Diagnostic::error(
                            codes::MISMATCH,
                            operand.span,
                            format!("`{operator}` on a tuple takes {wanted}"),
                        ));
                    }
                }
            }
        }
        self.tuple(elements.into_iter().map(Operand::Typed).collect(), expected, span)
    }
}

/// What is asked of a product.
#[derive(Clone, Copy)]
enum Listing {
    Arity,
    Prefix,
    Names,
    Values,
}
