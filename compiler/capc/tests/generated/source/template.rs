//! The notation of templates, which are the language's features with holes in them.
//!
//! | Hole | Stands for |
//! | --- | --- |
//! | `$v`, `$T` | the value that passes through, and its type |
//! | `$D` | a pure value of that type |
//! | `$W` | `$T` with `*` as its own capture set |
//! | `$U`, `$V` | an `Int` that uses the value, and one that uses `$1`, which must have its type |
//! | `$R`, `$^`, `$>`, `$C` | the type of the result, its capture set, an arrow with that set, and the set alone |
//! | `$N` | a number type or `String`, the same throughout the template |
//! | `$1` to `$9` | fresh names |
//! | `$(a$\|b$)` | one of the alternatives, which may nest |
//! | `$$` | a dollar sign |
//!
//! What stands before a ` ;; ` goes to the top level of the file, and may use names, `$N` and alternatives.

use super::choices::Choices;

pub const TOP_LEVEL_END: &str = " ;; ";
pub const NAMES_PER_TEMPLATE: usize = 9;
const NUMBER_TYPES: [&str; 7] = ["Long", "Int", "Double", "Byte", "String", "Float", "Short"];

/// Settles `$N` and the alternatives. The innermost go first: in `$(a$|$(b$|c$)$)`, `b` or `c`, and then that or `a`.
pub fn settled(template: &str, choices: &mut Choices) -> String {
    let mut text = template.to_owned();
    while let Some(end) = text.find("$)") {
        let start = text[..end].rfind("$(").expect("alternatives are balanced");
        let chosen = choices.pick(text[start + 2..end].split("$|")).to_owned();
        text.replace_range(start..end + 2, &chosen);
    }
    if text.contains("$N") { text.replace("$N", choices.pick(NUMBER_TYPES)) } else { text }
}

/// Whether it brings the library's collections into a program, which are most of the Core of one that has them.
pub fn needs_collections(template: &str) -> bool {
    const SIGNS: [&str; 16] = [
        "List",
        "Option",
        "Vector",
        "Map",
        "Set(",
        "Iterator",
        "mutable.",
        "for ",
        "*)",
        "Array[$T]",
        "Array.",
        "PartialF",
        "Try",
        "Bus",
        "runAll",
        "Async",
    ];
    SIGNS.iter().any(|sign| template.contains(sign))
}
