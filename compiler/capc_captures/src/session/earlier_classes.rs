//! What a new part of a session changes in the classes of earlier parts.

use crate::classes::Selectors;
use crate::elaborator::Elaborator;
use capc_core::{Amendment, MethodId};
use capc_span::{Diagnostic, codes};
use capc_typeck::Part;
use capc_typeck::tree::{self, MemberId, MemberKind};
use capc_typeck::types::Shape;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct EarlierClasses {
    members: Vec<MemberId>,
    /// The members that were `own` when the kernel last heard of them.
    own: Vec<MemberId>,
    /// For each field, whether code reads it through a method, as it must if a subclass overrides it.
    dispatched: FxHashSet<MemberId>,
    direct: FxHashSet<MemberId>,
    /// The fields that a new class has made implement a method.
    lacking_accessors: Vec<MemberId>,
    /// Those that are made in Core's tables here, and still to be told to the kernel.
    amendments: Vec<Amendment>,
}

impl EarlierClasses {
    pub fn lacking_accessors(&self) -> &[MemberId] {
        &self.lacking_accessors
    }

    /// Brings the earlier classes up to date. Gives the part's fields that only a later part could override.
    pub fn prepare(&mut self, elaborator: &mut Elaborator, part: &Part) -> Result<Vec<MemberId>, Vec<Diagnostic>> {
        self.open_members(elaborator);
        self.lacking_accessors.clear();
        if part.classes.len() + part.members.len() == 0 {
            return Ok(Vec::new());
        }
        let tree = elaborator.tree;
        let mut selectors = Selectors::new(tree, elaborator.sources);
        self.dispatched.iter().for_each(|&field| selectors.set_overridden(field, true));
        self.direct.iter().for_each(|&field| selectors.set_overridden(field, false));
        *elaborator.declarations.selectors_mut() = selectors;
        self.rename_methods(elaborator);

        let new = part.classes.iter().flat_map(|&class| &tree.classes[class].members).map(|&id| &tree.members[id]);
        let overrides = new.flat_map(|member| member.overrides.iter().map(move |far| (member, far)));
        let blocked = overrides.filter(|(_, far)| self.direct.contains(far));
        let errors: Vec<Diagnostic> =
            blocked.map(|(near, &far)| too_late_to_override(near, &tree.members[far])).collect();
        if !errors.is_empty() {
            return Err(errors);
        }
        let members = part.extensible.iter().flat_map(|&class| &tree.classes[class].members).copied();
        let selectors = elaborator.declarations.selectors();
        Ok(members.filter(|&id| may_be_overridden(&tree.members[id]) && !selectors.is_overridden(id)).collect())
    }

    /// A private member stops being `own` with the first code that selects it on another object.
    fn open_members(&mut self, elaborator: &mut Elaborator) {
        for member in self.own.extract_if(.., |&mut member| !elaborator.tree.members[member].own) {
            let info = &elaborator.declarations[member];
            if let Some(field) = info.field {
                elaborator.core.fields[field].own = false;
                self.amendments.push(Amendment::OpenField(field));
            }
            for method in info.method.into_iter().chain(info.setter) {
                elaborator.core.methods[method].own = false;
                self.amendments.push(Amendment::OpenMethod(method));
            }
        }
    }

    fn rename_methods(&mut self, elaborator: &mut Elaborator) {
        let Elaborator { tree, declarations, core, .. } = elaborator;
        for &member in &self.members {
            let Some(method) = declarations[member].method else {
                if !tree.members[member].overrides.is_empty() {
                    self.lacking_accessors.push(member);
                }
                continue;
            };
            let selector = declarations.selectors().of(tree, member);
            if std::mem::replace(&mut core.methods[method].name.text, selector) != selector {
                self.amendments.push(Amendment::Rename(method, selector));
            }
        }
    }

    /// Counts the part among the earlier ones, and gives all that has changed in those.
    pub fn include(&mut self, elaborator: &Elaborator, part: &Part, added_methods: &[MethodId]) -> Vec<Amendment> {
        let tree = elaborator.tree;
        for &member in part.classes.iter().flat_map(|&class| &tree.classes[class].members).chain(&part.members) {
            self.members.push(member);
            if tree.members[member].own {
                self.own.push(member);
            }
            if elaborator.declarations[member].field.is_some() {
                let is_dispatched = elaborator.declarations.selectors().is_overridden(member);
                if is_dispatched { &mut self.dispatched } else { &mut self.direct }.insert(member);
            }
        }
        self.amendments.drain(..).chain(added_methods.iter().copied().map(Amendment::AddMethod)).collect()
    }
}

/// A field that may hold a capability is left out: only a direct read keeps the set of the constructor's argument.
fn may_be_overridden(member: &tree::Member) -> bool {
    let ty = &member.function.result.ty;
    matches!(member.kind, MemberKind::Val | MemberKind::Param)
        && !member.own
        && !member.generated
        && ty.captures.is_none()
        && !matches!(ty.shape, Shape::Function(_))
}

fn too_late_to_override(near: &tree::Member, far: &tree::Member) -> Diagnostic {
    let message = format!("`{}` cannot be overridden in a later entry", far.name.text);
    Diagnostic::error(codes::OVERRIDE, near.name.span, message)
        .label(far.name.span, "the code so far reads this field directly")
        .help("enter the two classes together, or make the first member a `def`")
}
