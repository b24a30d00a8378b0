//! Every error code. A code keeps its number for good, and has a page in `docs/errors`.

use crate::Code;

// Syntax, and what the language leaves out
pub const UNEXPECTED_TOKEN: Code = Code(101);
pub const BAD_CHARACTER: Code = Code(102);
pub const UNCLOSED: Code = Code(103);
pub const BAD_LITERAL: Code = Code(104);
pub const INDENTATION: Code = Code(105);
pub const MISPLACED_SYNTAX: Code = Code(106);
pub const NOT_SOURCE: Code = Code(107);
pub const NULL: Code = Code(110);
pub const CAST: Code = Code(111);
pub const TYPE_FORM: Code = Code(112);
pub const CONVERSION: Code = Code(113);
pub const SECONDARY_CONSTRUCTOR: Code = Code(114);
pub const MACRO: Code = Code(115);
pub const JAVA: Code = Code(116);
pub const OTHER_FORM: Code = Code(117);
pub const PACKAGE_TYPE: Code = Code(150);
pub const WILDCARD_TYPE: Code = Code(151);
pub const DERIVES: Code = Code(152);
pub const FUNCTION_PARENT: Code = Code(153);
pub const LEFT_OUT_NAME: Code = Code(154);
pub const SEPARATION_CHECKING: Code = Code(160);
pub const CORE_SYNTAX: Code = Code(190);
pub const UNKNOWN_VERSION: Code = Code(191);

// Names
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
pub const UNKNOWN_ANNOTATION: Code = Code(212);
pub const UNKNOWN_QUALIFIER: Code = Code(213);
pub const AMBIGUOUS_NAME: Code = Code(214);
pub const NO_MAIN: Code = Code(280);
pub const OUT_OF_SCOPE: Code = Code(290);
pub const CORE_DUPLICATE: Code = Code(291);

// Types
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
pub const DOUBTFUL_GIVEN: Code = Code(324);
pub const REFUTABLE_GENERATOR: Code = Code(325);
pub const NOT_TAIL_RECURSIVE: Code = Code(350);
pub const BAD_REGEX: Code = Code(370);
pub const WRONG_SHAPE: Code = Code(390);
pub const ILL_FORMED: Code = Code(391);

// Captures and authority
pub const CAPTURES_TOO_MUCH: Code = Code(401);
pub const ESCAPES: Code = Code(402);
pub const ROOT_TAKEN_OUT: Code = Code(403);
pub const VAR_WITH_ROOT: Code = Code(404);
pub const EXCEEDS_THIS: Code = Code(405);
pub const NOT_RETAINED: Code = Code(406);
pub const UNIVERSAL_USES: Code = Code(407);
pub const MAY_BE_HIDDEN: Code = Code(408);
pub const UNKNOWABLE: Code = Code(409);
pub const LOCAL_CLASS_TEST: Code = Code(410);
pub const BAD_OVERRIDE: Code = Code(411);
pub const UNNAMEABLE: Code = Code(412);
pub const ROOT_AS_SET: Code = Code(413);
pub const NOT_ALLOWED: Code = Code(480);
pub const NOT_COVERED: Code = Code(490);
pub const ROOT_ESCAPES: Code = Code(491);
pub const CORE_UNKNOWABLE: Code = Code(492);

// Limits
pub const NESTING: Code = Code(501);
pub const FILE_SIZE: Code = Code(502);
pub const TYPE_SIZE: Code = Code(503);
pub const GIVEN_SEARCH: Code = Code(504);
pub const OUT_OF_FUEL: Code = Code(505);
pub const TYPE_TOO_LARGE: Code = Code(506);
pub const TOO_MANY_VERSIONS: Code = Code(507);
pub const DOES_NOT_SETTLE: Code = Code(508);
pub const OUT_OF_MEMORY: Code = Code(509);
