//! Parses types, parameters and headers, in both dialects.

use super::scope::Binding;
use super::{BRACES, BRACKETS, PARENTHESES, Parsed, Parser, Sort, Written};
use crate::text::lexer::Dialect;
use crate::{
    Bound, Bounds, Builtin, Capture, CaptureSet, Header, Hint, Param, SetArgument, Shape, Signature, Type, TypeParam,
};
use capc_span::codes::NESTING;
use capc_span::{Diagnostic, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A header's type parameters and parameters, with whatever stands for their names.
type Binders<T, P> = (Vec<(T, Bounds)>, Vec<(P, Type)>);

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Parsed<Type> {
        let captures = if self.peek() == "{" { self.set()? } else { CaptureSet::empty() };
        Ok(Type::new(captures, self.shape()?))
    }

    pub(super) fn annotation(&mut self) -> Parsed<Type> {
        self.expect(":")?;
        self.ty()
    }

    pub(super) fn optional_annotation(&mut self) -> Parsed<Option<Type>> {
        (self.peek() == ":").then(|| self.annotation()).transpose()
    }

    pub(super) fn set(&mut self) -> Parsed<CaptureSet> {
        Ok(self.list(BRACES, Self::capture)?.into_iter().collect())
    }

    fn capture(&mut self) -> Parsed<Capture> {
        if self.eat("*") {
            return Ok(Capture::Root);
        }
        let name = self.term_name()?;
        match self.terms.get(name.id) {
            Some(Binding::Free(var)) => Ok(Capture::Var(var)),
            Some(Binding::InSignature { level, index }) => Ok(Capture::Bound(self.bound(level, index))),
            Some(Binding::SetInSignature { level, index }) => Ok(Capture::BoundSet(self.bound(level, index))),
            None => Err(self.unbound("variable", name.span)),
        }
    }

    fn bound(&self, level: u16, index: u16) -> Bound {
        Bound { depth: self.signatures - level, index }
    }

    pub(super) fn shape(&mut self) -> Parsed<Shape> {
        self.nested(|parser| match parser.peek() {
            "(" => parser.enclosed(PARENTHESES, Self::shape),
            _ if parser.eat("Top") => Ok(Shape::Top),
            _ if parser.eat("Nothing") => Ok(Shape::Nothing),
            _ if parser.eat("Box") => Ok(parser.ty()?.boxed()),
            _ if parser.eat("forall") => parser.signature(),
            _ => parser.named_shape(),
        })
    }

    pub(super) fn type_args(&mut self) -> Parsed<Vec<Shape>> {
        self.optional_list(BRACKETS, Self::type_arg)
    }

    fn type_arg(&mut self) -> Parsed<Shape> {
        let is_used = self.is_word_at(self.at, "use") && self.fixed_at(self.at + 1) == "{";
        if !is_used && self.peek() != "{" {
            return self.shape();
        }
        self.since_second_version("capture sets as arguments")?;
        self.at += usize::from(is_used);
        Ok(SetArgument { captures: self.set()?, is_used }.into())
    }

    /// A type variable hides a class, and a class hides a built-in type, so new built-ins break no file.
    fn named_shape(&mut self) -> Parsed<Shape> {
        let name = self.type_name("a shape type")?;
        match self.types.get(name.id) {
            Some(Binding::Free(var)) => return Ok(Shape::Var(var)),
            Some(Binding::InSignature { level, index }) => return Ok(Shape::Bound(self.bound(level, index))),
            Some(Binding::SetInSignature { .. }) | None => {}
        }
        if let Some(&class) = self.classes.get(&name.id) {
            return Ok(Shape::Class(class, self.type_args()?.into()));
        }
        let builtin = Builtin::from_name(&name.id.text);
        let builtin = builtin.filter(|_| self.dialect == Dialect::Extended && name.id.number == 0);
        let builtin = builtin.ok_or_else(|| self.unbound("type", name.span))?;
        let arg = builtin.parameter().map(|_| self.enclosed(BRACKETS, Self::shape)).transpose()?;
        Ok(Shape::Builtin(builtin, arg.map(Rc::new)))
    }

    fn signature(&mut self) -> Parsed<Shape> {
        self.signatures += 1;
        let level = self.signatures;
        let (type_params, params) = self.binders(
            |parser, name, sort, index| {
                match sort {
                    Sort::Type => parser.types.bind(name.id, Binding::InSignature { level, index: index as u16 }),
                    Sort::Set => parser.terms.bind(name.id, Binding::SetInSignature { level, index: index as u16 }),
                }
                Hint(name.id.text)
            },
            |parser, name, index| {
                parser.terms.bind(name.id, Binding::InSignature { level, index: index as u16 });
                Hint(name.id.text)
            },
        )?;
        let result = self.ty()?;
        self.signatures -= 1;
        Ok(Shape::Function(Rc::new(Signature { type_params, params, result, style: Hint::default() })))
    }

    pub(super) fn header(&mut self) -> Parsed<Header> {
        let (type_params, params) = self
            .binders(|parser, name, sort, _| parser.bind_type_param(name, sort), |parser, name, _| parser.bind(name))?;
        Ok(Header {
            type_params: type_params.into_iter().map(|((var, set), bounds)| TypeParam { var, bounds, set }).collect(),
            params: params.into_iter().map(|(var, ty)| Param { var, ty }).collect(),
        })
    }

    pub(super) fn param(&mut self) -> Parsed<Param> {
        let (name, ty) = self.typed_name()?;
        Ok(Param { var: self.bind(name), ty })
    }

    fn typed_name(&mut self) -> Parsed<(Written, Type)> {
        Ok((self.term_name()?, self.annotation()?))
    }

    fn binders<T: Copy, P>(
        &mut self,
        bind_type: impl Fn(&mut Self, Written, Sort, usize) -> T,
        bind_term: impl Fn(&mut Self, Written, usize) -> P,
    ) -> Parsed<Binders<T, P>> {
        if !matches!(self.peek(), "(" | "[") {
            return Err(self.expected("`(` or `[`"));
        }
        if self.dialect == Dialect::Bare {
            if self.peek() == "(" {
                let (name, ty) = self.enclosed(PARENTHESES, Self::typed_name)?;
                return Ok((Vec::new(), vec![(bind_term(self, name, 0), ty)]));
            }
            let (name, upper) = self.enclosed(BRACKETS, |parser| {
                let name = parser.type_name("a type variable")?;
                parser.expect("<:")?;
                Ok((name, parser.shape()?))
            })?;
            return Ok((
                vec![(bind_type(self, name, Sort::Type, 0), Bounds { upper, ..Bounds::default() })],
                Vec::new(),
            ));
        }
        let type_params = self.type_binders(bind_type, |_| ())?;
        let type_params: Vec<_> = type_params.into_iter().map(|((), var, bounds)| (var, bounds)).collect();
        // After type parameters, a parenthesis may also open the result of a `forall`.
        let has_params = self.fixed_at(self.at + 1) == ")" || self.fixed_at(self.at + 2) == ":";
        if !type_params.is_empty() && !has_params {
            return Ok((type_params, Vec::new()));
        }
        let mut count = 0;
        let params = self.optional_list(PARENTHESES, |parser| {
            let (name, ty) = parser.typed_name()?;
            count += 1;
            parser.check_parameter_count(count, name.span)?;
            Ok((bind_term(parser, name, count - 1), ty))
        })?;
        Ok((type_params, params))
    }

    fn check_parameter_count(&self, count: usize, span: Span) -> Parsed<()> {
        if count > usize::from(u16::MAX) {
            let message = format!("a list may have at most {} parameters", u16::MAX);
            return Err(Diagnostic::error(NESTING, span, message).into());
        }
        Ok(())
    }

    /// Optional type parameters, each after whatever `prefix` reads. All are in scope in all of their bounds.
    pub(super) fn type_binders<V, T: Copy>(
        &mut self,
        bind: impl Fn(&mut Self, Written, Sort, usize) -> T,
        prefix: impl Fn(&mut Self) -> V,
    ) -> Parsed<Vec<(V, T, Bounds)>> {
        if self.peek() != "[" {
            return Ok(Vec::new());
        }
        let places = self.places_at_this_depth(self.at + 1);
        let starts = places.filter(|&place| matches!(self.fixed_at(place - 1), "[" | "," | "+" | "-"));
        let starts: Vec<usize> = starts.map(|place| place + usize::from(self.is_use_mark_at(place))).collect();
        let sort = |place: usize| if self.fixed_at(place + 1) == "^" { Sort::Set } else { Sort::Type };
        let (names, sorts): (Vec<Written>, Vec<Sort>) =
            starts.into_iter().filter_map(|place| Some((self.name_at(place)?, sort(place)))).unzip();
        self.check_distinct(&names)?;
        self.check_parameter_count(names.len(), self.span())?;
        let binders = names.into_iter().zip(sorts).enumerate();
        let vars: Vec<T> = binders.map(|(index, (name, sort))| bind(self, name, sort, index)).collect();
        let mut vars = vars.into_iter();
        self.list(BRACKETS, |parser| {
            let prefix = prefix(parser);
            let bounds = parser.name_and_bounds()?;
            Ok((prefix, vars.next().ok_or_else(|| parser.expected("`]`"))?, bounds))
        })
    }

    fn is_use_mark_at(&self, place: usize) -> bool {
        self.is_word_at(place, "use") && self.fixed_at(place + 2) == "^"
    }

    fn name_and_bounds(&mut self) -> Parsed<Bounds> {
        let is_used = self.is_use_mark_at(self.at);
        self.at += usize::from(is_used);
        self.name("a type variable")?;
        if self.peek() == "^" {
            self.since_second_version("capture-set parameters")?;
            self.at += 1;
            let captures = if self.eat("<:") { self.set()? } else { CaptureSet::root() };
            return Ok(Bounds::of_set(SetArgument { captures, is_used }));
        }
        let lower = if self.eat(">:") { self.shape()? } else { Shape::Nothing };
        let upper = if self.eat("<:") { self.shape()? } else { Shape::Top };
        Ok(Bounds { lower, upper })
    }

    pub(super) fn check_distinct(&self, names: &[Written]) -> Parsed<()> {
        let mut seen = FxHashMap::default();
        names.iter().try_for_each(|name| match seen.insert(name.id, name.span) {
            Some(first) => Err(self.duplicate(name.span, first)),
            None => Ok(()),
        })
    }
}
