//! The codes of this crate's errors and warnings. Each is explained in `docs/errors`.

use capc_span::Code;

pub const PATH_DEPENDENT_TYPE: Code = Code(150);
pub const WILDCARD_TYPE: Code = Code(151);
pub const DERIVES: Code = Code(152);
pub const FUNCTION_PARENT: Code = Code(153);
pub const LEFT_OUT_NAME: Code = Code(154);

pub const UNKNOWN_NAME: Code = Code(201);
pub const UNKNOWN_TYPE: Code = Code(202);
pub const UNKNOWN_MEMBER: Code = Code(203);
pub const DUPLICATE: Code = Code(204);
pub const INACCESSIBLE: Code = Code(205);
pub const FORWARD_REFERENCE: Code = Code(206);
pub const CYCLE: Code = Code(207);
pub const MISPLACED: Code = Code(208);
pub const CAPTURE_NAME: Code = Code(209);
pub const ENTRY_POINT: Code = Code(210);
pub const MALFORMED_DEFINITION: Code = Code(211);

pub const MISMATCH: Code = Code(301);
pub const MISSING_GIVEN: Code = Code(302);
pub const UNHANDLED_EXCEPTION: Code = Code(303);
pub const AMBIGUOUS_GIVEN: Code = Code(304);
pub const ARGUMENTS: Code = Code(305);
pub const OVERLOAD: Code = Code(306);
pub const TYPE_ARGUMENTS: Code = Code(307);
pub const NEEDS_TYPE: Code = Code(308);
pub const NOT_ASSIGNABLE: Code = Code(309);
pub const NOT_CONSTRUCTIBLE: Code = Code(310);
pub const PARENT: Code = Code(311);
pub const OVERRIDE: Code = Code(312);
pub const UNIMPLEMENTED: Code = Code(313);
pub const VARIANCE: Code = Code(314);
pub const PATTERN: Code = Code(315);
pub const CATCH: Code = Code(316);
pub const FORMAT: Code = Code(317);
pub const REGEX_SEPARATOR: Code = Code(318);
pub const INCOMPARABLE: Code = Code(319);
pub const MISSING_CASE: Code = Code(320);
pub const UNREACHABLE_CASE: Code = Code(321);
pub const MISSING_PARENTHESES: Code = Code(322);
pub const NEVER_THROWN: Code = Code(323);

pub const TYPE_SIZE: Code = Code(503);
pub const GIVEN_SEARCH: Code = Code(504);
