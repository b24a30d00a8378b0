//! The classes that stand for values, for which even an `Any` may be tested.

use crate::checker::Checker;
use crate::symbols::Flavor;
use crate::types::ClassId;
use capc_core::ClassKind;

/// The library's classes with one of these among their ancestors are data, even those that are no case classes.
const LIBRARY_DATA: [&str; 6] = ["Iterable", "Option", "Either", "Try", "BigInt", "BigDecimal"];

impl Checker<'_> {
    /// Whether an instance can retain a capability is for capture checking to say.
    pub(super) fn is_data_class(&mut self, class: ClassId) -> bool {
        let info = &self.symbols[class];
        if info.is_case || info.flavor == Flavor::Enum || info.enumeration.is_some() {
            return true;
        }
        if !self.sources.is_user_code(self.program.classes[class].span) {
            let is_listed = |this: &Self, part| LIBRARY_DATA.contains(&this.program.classes[part].name.text.as_str());
            return self.lineage(class).into_iter().any(|part| is_listed(self, part));
        }
        let is_family = self.symbols.is_sealed(class) && self.program.classes[class].kind != ClassKind::Concrete;
        is_family && self.children(class).into_iter().all(|child| self.is_data_class(child))
    }
}
