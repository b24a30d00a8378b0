//! Finds the functions that run only on behalf of a def that the library marks `@rare`.
//!
//! **The problem.** Some library code is large, and a program that reaches it seldom spends time in it. The parser of
//! regular expressions runs once for each pattern, and every collection's `toString` is reached by any `println` of
//! an unknown value. Inlining in such code multiplies the work of a build for nothing.
//!
//! **The idea.** Follow calls from the entry point, and stop at each marked def. What is left over is rare:
//!
//! ```text
//! main → matches → @rare compiled → Parser.atom → CharSet.contains       `Parser.atom` is rare
//!                → Search.run → CharSet.contains                         `CharSet.contains` is not
//! ```
//!
//! An object that rare code makes may be used anywhere, so its methods count wherever they are called. A closure counts
//! only if it is made outside, since a call of one may go to any closure with as many parameters.

use capc_ir::reach::{Instances, Reach};
use capc_ir::{ClassKind, FuncId, Inlining, Program};
use cranelift_entity::SecondaryMap;

/// A function that is added later is not rare.
pub fn rare_functions(program: &Program) -> SecondaryMap<FuncId, bool> {
    let mut is_rare = SecondaryMap::new();
    let is_marked = |id: FuncId| program.functions[id].hint == Some(Inlining::Rare);
    if !program.functions.keys().any(is_marked) {
        return is_rare;
    }
    let mut reach = Reach::from_entry(program);
    let objects = program.classes.iter().filter(|(_, class)| class.kind != ClassKind::Closure);
    reach.classes.extend(objects.map(|(id, _)| (id, Instances::Many)));
    while let Some(id) = reach.next() {
        if is_marked(id) { reach.skip_next() } else { reach.scan_next(program) }
    }
    program.functions.keys().for_each(|id| is_rare[id] = is_marked(id) || !reach.functions.contains(&id));
    is_rare
}
