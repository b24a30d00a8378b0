//! The listing of `capc emit closures`: what each closure keeps at run time, beside what its type admits to.

use super::survey::{Owner, Scope, Survey, source_name};
use crate::Listing;
use capc_core::text::{show_set, show_type};
use capc_core::{CaptureSet, VarId, cv};
use capc_ir::IndexSet;
use capc_kernel::Checked;

/// In the order of the source.
pub fn list(checked: &Checked, survey: &Survey) -> Vec<Listing> {
    let program = checked.program();
    let mut listings = Vec::new();
    for lambda in &survey.lambdas {
        let scope = &survey.scopes[&Owner::lambda(lambda)];
        let captures = tracked(checked, survey, &cv(program, &lambda.body).without(&lambda.header).set());
        let form = if scope.free.is_empty() { "static" } else { "allocated" };
        listings.push(describe(checked, "closure", scope, &captures, form));
    }
    for (owner, scope) in &survey.scopes {
        match *owner {
            Owner::Def(def) if !survey.is_global(def) => {
                listings.push(describe(checked, "def", scope, &survey.defs[&def].uses, "called directly"));
            }
            Owner::Class(class) if !scope.free.is_empty() => {
                listings.push(describe(checked, "class", scope, &program.classes[class].uses, "kept in fields"));
            }
            _ => {}
        }
    }
    listings.sort_by_key(|listing| (listing.span.file, listing.span.start, std::cmp::Reverse(listing.span.end)));
    listings
}

/// A set as a source type would show it: without pure variables, and with each def replaced by what it uses.
fn tracked(checked: &Checked, survey: &Survey, set: &CaptureSet) -> CaptureSet {
    let mut seen = IndexSet::from_iter(set.vars());
    let mut next = 0;
    while let Some(var) = seen.get_index(next) {
        seen.extend(survey.defs.get(var).into_iter().flat_map(|def| def.uses.vars()));
        next += 1;
    }
    seen.into_iter()
        .filter(|var| !survey.defs.contains_key(var) && !checked.type_of(*var).captures.is_empty())
        .collect()
}

fn describe(checked: &Checked, keyword: &str, scope: &Scope, captures: &CaptureSet, form: &str) -> Listing {
    let captures = show_set(checked.program(), captures);
    let mut text = format!("{keyword} {} ({form})\n  capture set: {captures}\n  environment:", scope.name);
    text += if scope.free.is_empty() { " none\n" } else { "\n" };
    text.extend(scope.free.iter().map(|&var| slot(checked, var)));
    Listing { name: scope.name.to_string(), span: scope.span, text }
}

fn slot(checked: &Checked, var: VarId) -> String {
    let ty = checked.type_of(var);
    let name = Some(source_name(checked.program().vars[var].text)).filter(|name| !name.is_empty()).unwrap_or("_");
    let mark = if ty.captures.is_empty() { "" } else { "  [capability]" };
    format!("    {name}: {}{mark}\n", show_type(checked.program(), ty))
}
