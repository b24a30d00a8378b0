//! What is known of each def, class and member once its signature has been converted.

use crate::classes::Selectors;
use crate::elaborator::BlockId;
use capc_core::{After, ClassId, FieldId, Header, MethodId, SecondaryMap, Type, VarId};
use capc_span::SourceMap;
use capc_typeck::tree::{self, MemberId};
use rustc_hash::FxHashMap;
use std::ops::Index;
use std::rc::Rc;

/// A def's or a method's signature, with its slots.
pub(crate) struct Declared {
    pub header: Header,
    pub result: Type,
}

/// What a class member has become in Core.
#[derive(Clone, Default)]
pub(crate) struct MemberInfo {
    pub field: Option<FieldId>,
    /// The method, or a field's getter.
    pub method: Option<MethodId>,
    pub setter: Option<MethodId>,
    /// The written types of parameters that Core takes as the overridden method does.
    pub bridged: Vec<(usize, Type)>,
}

pub(crate) struct Declarations {
    defs: FxHashMap<VarId, Rc<Declared>>,
    members: SecondaryMap<MemberId, MemberInfo>,
    homes: SecondaryMap<ClassId, Option<BlockId>>,
    /// The `super` calls that each class makes: where the search starts, and for what.
    super_calls: FxHashMap<ClassId, Vec<(After, MemberId)>>,
    selectors: Selectors,
}

impl Index<MemberId> for Declarations {
    type Output = MemberInfo;

    fn index(&self, member: MemberId) -> &MemberInfo {
        &self.members[member]
    }
}

impl Declarations {
    pub fn new(tree: &tree::Program, sources: &SourceMap) -> Declarations {
        let (defs, members, homes, super_calls) = Default::default();
        Declarations { defs, members, homes, super_calls, selectors: Selectors::new(tree, sources) }
    }

    pub fn add_def(&mut self, var: VarId, declared: Declared) {
        self.defs.insert(var, Rc::new(declared));
    }

    /// Absent only after a type error.
    pub fn def(&self, var: VarId) -> Option<Rc<Declared>> {
        self.defs.get(&var).cloned()
    }

    pub fn member_mut(&mut self, member: MemberId) -> &mut MemberInfo {
        &mut self.members[member]
    }

    pub fn add_class(&mut self, class: ClassId, home: BlockId) {
        self.homes[class] = Some(home);
    }

    /// Before the class is declared again.
    pub fn forget_class(&mut self, class: ClassId, members: &[MemberId]) {
        members.iter().for_each(|&member| self.members[member] = MemberInfo::default());
        self.super_calls.remove(&class);
    }

    /// The block that declares the class, if the program has it at all.
    pub fn home(&self, class: ClassId) -> Option<BlockId> {
        self.homes[class]
    }

    pub fn is_local(&self, class: ClassId) -> bool {
        self.homes[class] != Some(BlockId::GLOBAL)
    }

    pub fn add_super_call(&mut self, caller: ClassId, after: After, member: MemberId) {
        let calls = self.super_calls.entry(caller).or_default();
        if !calls.contains(&(after, member)) {
            calls.push((after, member));
        }
    }

    pub fn super_calls(&self, caller: ClassId) -> &[(After, MemberId)] {
        self.super_calls.get(&caller).map_or(&[], Vec::as_slice)
    }

    pub fn selectors(&self) -> &Selectors {
        &self.selectors
    }

    pub fn selectors_mut(&mut self) -> &mut Selectors {
        &mut self.selectors
    }
}
