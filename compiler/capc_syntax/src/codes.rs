//! The codes of the errors that this crate reports. Each has a page in `docs/errors`.

use capc_span::Code;

pub const UNEXPECTED_TOKEN: Code = Code(101);
pub const BAD_CHARACTER: Code = Code(102);
pub const UNCLOSED: Code = Code(103);
pub const BAD_LITERAL: Code = Code(104);
pub const INDENTATION: Code = Code(105);
pub const MISPLACED: Code = Code(106);
pub const NOT_SOURCE: Code = Code(107);
pub const NULL: Code = Code(110);
pub const CAST: Code = Code(111);
pub const TYPE_FORM: Code = Code(112);
pub const CONVERSION: Code = Code(113);
pub const SECONDARY_CONSTRUCTOR: Code = Code(114);
pub const INLINE: Code = Code(115);
pub const JAVA: Code = Code(116);
pub const OTHER_FORM: Code = Code(117);
pub const NESTING: Code = Code(501);
pub const FILE_SIZE: Code = Code(502);
