//! Lexer, layout, parser and AST.
