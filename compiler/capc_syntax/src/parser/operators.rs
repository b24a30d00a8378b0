//! Scala's operator precedence, for expressions, patterns and types alike.
//!
//! Operands wait on a stack, each with the operator after it, until an operator comes that binds less tightly. In
//! `a + b * c - d`, both `a +` and `b *` wait. The `-` then folds them to `a + (b * c)`, which waits in its turn. With
//! no recursion, a long chain costs the parser no stack.

use super::Parser;
use crate::ast::Ident;
use crate::lexer::is_name_start;

fn precedence(operator: &str) -> u8 {
    let is_assignment =
        operator.ends_with('=') && !operator.starts_with('=') && !matches!(operator, "<=" | ">=" | "!=");
    match operator.chars().next() {
        Some(first) if is_name_start(first) => 1,
        _ if is_assignment => 0,
        Some('|') => 2,
        Some('^') => 3,
        Some('&') => 4,
        Some('=' | '!') => 5,
        Some('<' | '>') => 6,
        Some(':') => 7,
        Some('+' | '-') => 8,
        Some('*' | '/' | '%') => 9,
        _ => 10,
    }
}

fn groups_right(operator: Ident) -> bool {
    operator.name.ends_with(':')
}

impl Parser<'_> {
    /// Parses `op operand` for as long as `at_operator` holds, and groups them with `first`.
    pub(super) fn operations<T>(
        &mut self,
        first: T,
        at_operator: impl Fn(&Self) -> bool,
        operand: impl Fn(&mut Self) -> T,
        combine: impl Fn(&mut Self, T, Ident, T) -> T,
    ) -> T {
        let mut waiting: Vec<(T, Ident)> = Vec::new();
        let mut current = first;
        while at_operator(self) {
            let operator = self.bump_ident();
            let level = precedence(&operator.name);
            let binds_first = |earlier: Ident| {
                let earlier_level = precedence(&earlier.name);
                earlier_level > level || earlier_level == level && !(groups_right(earlier) && groups_right(operator))
            };
            while let Some((left, earlier)) = waiting.pop_if(|(_, earlier)| binds_first(*earlier)) {
                if precedence(&earlier.name) == level && groups_right(earlier) != groups_right(operator) {
                    let message = format!(
                        "`{}` and `{}` have the same precedence, but group in opposite directions",
                        earlier.name, operator.name
                    );
                    self.misplaced(operator.span, message, "add parentheses");
                }
                current = combine(self, left, earlier, current);
            }
            waiting.push((current, operator));
            current = self.chain(&operand);
            self.link();
        }
        waiting.into_iter().rev().fold(current, |right, (left, operator)| combine(self, left, operator, right))
    }
}
