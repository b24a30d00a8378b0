//! Patterns.

use super::Parser;
use super::left_out::Feature;
use crate::ast::*;
use crate::token::Kind;
use capc_span::Span;

impl Parser<'_> {
    fn pattern_from(&self, start: Span, kind: PatternKind) -> Pattern {
        Pattern { kind, span: self.span_from(start) }
    }

    pub(super) fn pattern(&mut self) -> Pattern {
        self.nested(|parser| {
            let start = parser.span();
            let mut alternatives = vec![parser.typed_pattern()];
            while parser.eat_word("|") {
                alternatives.push(parser.chain(Self::typed_pattern));
            }
            if alternatives.len() == 1 {
                alternatives.swap_remove(0)
            } else {
                parser.pattern_from(start, PatternKind::Alternatives(alternatives))
            }
        })
    }

    /// Before `<-` or `=`, a name on its own is always a variable.
    pub(super) fn generator_pattern(&mut self) -> Pattern {
        if self.kind().is_identifier() && matches!(self.kind_at(1), Kind::LeftArrow | Kind::Equals) {
            let name = self.bump_ident();
            return Pattern { kind: PatternKind::Variable(name), span: name.span };
        }
        self.nested(Self::typed_pattern)
    }

    fn typed_pattern(&mut self) -> Pattern {
        let pattern = self.binding_pattern();
        if self.at_old_spread() || !self.eat(Kind::Colon) {
            return pattern;
        }
        let ty = self.pattern_type();
        self.pattern_from(pattern.span, PatternKind::Typed { pattern: Box::new(pattern), ty })
    }

    /// `x @ p`, or an infix pattern.
    pub(super) fn binding_pattern(&mut self) -> Pattern {
        if self.kind().is_identifier() && self.kind_at(1) == Kind::At {
            let name = self.bump_ident();
            self.bump();
            let pattern = Box::new(self.nested(Self::binding_pattern));
            return self.pattern_from(name.span, PatternKind::Bind { name, pattern });
        }
        let first = self.simple_pattern();
        self.operations(
            first,
            |parser| {
                parser.kind().is_identifier()
                    && !parser.token().starts_line
                    && !parser.at_word("|")
                    && !parser.at_spread()
            },
            Self::simple_pattern,
            |_, left, op, right| Pattern {
                span: left.span.to(right.span),
                kind: PatternKind::Constructor { path: vec![op], type_args: Vec::new(), args: vec![left, right] },
            },
        )
    }

    fn simple_pattern(&mut self) -> Pattern {
        let start = self.span();
        let kind = match self.kind() {
            _ if self.is_offside() => self.missing_pattern(),
            _ if self.at_literal() => self.literal().map_or(PatternKind::Error, PatternKind::Literal),
            Kind::Underscore => {
                self.bump();
                PatternKind::Wildcard
            }
            Kind::OpenParen => {
                let mut elements = self.list(Self::element_pattern);
                match elements.len() {
                    0 => PatternKind::Literal(Literal::Unit),
                    1 if !matches!(elements[0].kind, PatternKind::Named { .. }) => elements.swap_remove(0).kind,
                    _ => PatternKind::Tuple(elements),
                }
            }
            Kind::Given => {
                self.bump();
                PatternKind::Given(self.capturing_type())
            }
            Kind::Null => {
                self.bump();
                self.left_out(Feature::Null, start);
                PatternKind::Error
            }
            Kind::InterpolationStart => self.nested(Self::interpolated_pattern),
            Kind::This if self.kind_at(1) == Kind::Dot => self.named_pattern(),
            kind if kind.is_identifier() => self.named_pattern(),
            _ => self.missing_pattern(),
        };
        self.pattern_from(start, kind)
    }

    fn missing_pattern(&mut self) -> PatternKind {
        self.expected("a pattern");
        PatternKind::Error
    }

    fn named_pattern(&mut self) -> PatternKind {
        let is_variable = self.kind() == Kind::Name
            && self.text().starts_with(|c: char| c.is_alphabetic() && !c.is_uppercase() || c == '_');
        let first = self.bump_ident();
        let mut path = vec![first];
        while self.eat(Kind::Dot) {
            path.push(if self.at(Kind::This) { self.bump_ident() } else { self.ident() });
        }
        let type_args = if self.at_attached(Kind::OpenBracket) { self.type_arguments() } else { Vec::new() };
        if self.at_attached(Kind::OpenParen) {
            PatternKind::Constructor { path, type_args, args: self.list(Self::argument_pattern) }
        } else if !type_args.is_empty() {
            self.expected("`(`");
            PatternKind::Error
        } else if is_variable && path.len() == 1 {
            PatternKind::Variable(first)
        } else {
            PatternKind::Stable(path)
        }
    }

    /// A pattern, or `name = pattern`.
    fn element_pattern(&mut self) -> Pattern {
        if !self.kind().is_identifier() || self.kind_at(1) != Kind::Equals {
            return self.pattern();
        }
        let name = self.bump_ident();
        self.bump();
        let pattern = Box::new(self.pattern());
        self.pattern_from(name.span, PatternKind::Named { name, pattern })
    }

    fn argument_pattern(&mut self) -> Pattern {
        let pattern = self.element_pattern();
        if self.at_old_spread() {
            self.position += 2;
        }
        if !self.eat_word("*") {
            return pattern;
        }
        let is_last = self.kind().is_closer() || self.kind_at(1).is_closer();
        let kind = match pattern.kind {
            PatternKind::Wildcard if is_last => PatternKind::Rest(None),
            PatternKind::Variable(name) if is_last => PatternKind::Rest(Some(name)),
            PatternKind::Bind { name, pattern } if is_last && matches!(pattern.kind, PatternKind::Wildcard) => {
                PatternKind::Rest(Some(name))
            }
            _ => {
                self.misplaced(
                    self.span_from(pattern.span),
                    "a `*` can follow only the last pattern, a name or `_`",
                    "write `rest*` last",
                );
                PatternKind::Error
            }
        };
        self.pattern_from(pattern.span, kind)
    }
}
