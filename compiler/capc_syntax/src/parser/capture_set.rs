//! Capture sets.

use super::Parser;
use super::left_out::Feature;
use crate::ast::{CaptureRef, CaptureSet, Spelling, Type, TypeKind};
use crate::token::Kind;

impl Parser<'_> {
    /// Whether the braces that come next hold references, and not members or statements.
    pub(super) fn at_capture_set(&self) -> bool {
        let first = self.kind_at(1);
        first.is_identifier() || matches!(first, Kind::This | Kind::CloseBrace)
    }

    pub(super) fn capture_set(&mut self, spelling: Spelling) -> CaptureSet {
        self.spellings.push(spelling);
        let start = self.span();
        let refs = self.list(Self::capture_ref).into_iter().flatten().collect();
        CaptureSet { refs, span: self.span_from(start) }
    }

    pub(super) fn set_as_type(&mut self) -> Type {
        let set = self.capture_set(Spelling::Scala);
        Type { span: set.span, kind: TypeKind::Set(set) }
    }

    /// What follows the name of a capture-set parameter, from its `^` on. Gives its upper bound.
    pub(super) fn set_parameter_bound(&mut self) -> Type {
        let hat = self.bump();
        if self.eat(Kind::Supertype) {
            let lower = if self.at(Kind::OpenBrace) { self.set_as_type() } else { self.ty() };
            self.misplaced(
                lower.span,
                "a capture-set parameter has no lower bound",
                "name these capabilities beside it in each set",
            );
        }
        if self.eat(Kind::Subtype) {
            if self.at(Kind::OpenBrace) {
                return self.set_as_type();
            }
            let upper = self.ty();
            self.misplaced(upper.span, "the bound of a capture-set parameter is a set", "write it in braces: `{a, b}`");
        }
        Type { kind: TypeKind::Set(CaptureSet { refs: vec![CaptureRef::Root(hat)], span: hat }), span: hat }
    }

    fn capture_ref(&mut self) -> Option<CaptureRef> {
        let start = self.span();
        let mut path = Vec::new();
        loop {
            path.push(if self.at(Kind::This) { self.bump_ident() } else { self.ident() });
            if !self.eat(Kind::Dot) {
                break;
            }
        }
        if path.len() > 1 && self.at(Kind::OpenBracket) {
            self.skip_group();
        }
        let is_reach = self.eat_word("*");
        let span = self.span_from(start);
        let names: Vec<&str> = path.iter().map(|part| part.name.as_str()).collect();
        match names.as_slice() {
            [.., ""] => None,
            ["*" | "cap" | "any"] | ["caps", "cap" | "any"] => Some(CaptureRef::Root(span)),
            ["this"] => Some(CaptureRef::This { class: None, span }),
            [_, "this"] => Some(CaptureRef::This { class: Some(path[0]), span }),
            ["this", _] if !is_reach => Some(CaptureRef::Field(path[1])),
            [_] if !is_reach => Some(CaptureRef::Name(path[0])),
            [_, .., "rd" | "only"] => {
                self.left_out(Feature::Separation, span);
                None
            }
            _ => {
                self.left_out(Feature::CapturePath, span);
                None
            }
        }
    }
}
