//! Lays out the classes that have instances. A field that nothing reads takes no room.

use super::ty;
use capc_ir::reach::Reach;
use capc_ir::{self as ir, ClassId, ClassKind, FieldId, IndexMap};
use capc_machine as m;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Records {
    layouts: FxHashMap<ClassId, m::LayoutId>,
    places: FxHashMap<FieldId, Vec<Placement>>,
}

/// The layouts that keep a field in one place. Only a trait's field can have several.
#[derive(Clone)]
pub struct Placement {
    pub field: m::Field,
    pub layouts: Vec<m::LayoutId>,
}

/// Of one item for each field of a class, those whose fields are kept.
pub fn kept<'a, T: Copy>(
    program: &'a ir::Program,
    reach: &'a Reach,
    class: ClassId,
    items: &'a [T],
) -> impl Iterator<Item = T> + 'a {
    let pairs = program.classes[class].fields.iter().zip(items);
    pairs.filter(|(field, _)| reach.read_fields.contains(field)).map(|(_, &item)| item)
}

fn shown_name(class: &ir::Class) -> &str {
    match class.kind {
        ClassKind::Closure => "Function",
        _ if class.name.is_empty() => "anonymous",
        _ => &class.name,
    }
}

impl Records {
    pub fn new(program: &ir::Program, reach: &Reach, out: &mut m::Program) -> Records {
        let mut classes: Vec<ClassId> = reach.classes.keys().copied().collect();
        classes.sort_by_key(|&class| (&program.classes[class].lineage, class));
        let fields_of = |class: ClassId| kept(program, reach, class, &program.classes[class].fields);
        let is_hashed = |class: ClassId| {
            reach.hashes_by_identity && program.classes[class].kind == ClassKind::Declared { hashes_by_identity: true }
        };
        // Classes that share their first field agree on the room for a hash, so that the field has one place.
        let after_hash: FxHashSet<FieldId> =
            classes.iter().filter(|&&class| is_hashed(class)).filter_map(|&class| fields_of(class).next()).collect();

        let mut layouts = FxHashMap::default();
        let mut prefixes = ir::IndexSet::default();
        let mut places: FxHashMap<FieldId, IndexMap<usize, Placement>> = FxHashMap::default();
        for class in classes {
            let has_identity =
                is_hashed(class) || fields_of(class).next().is_some_and(|first| after_hash.contains(&first));
            let name = shown_name(&program.classes[class]).into();
            let fields = fields_of(class).map(|field| ty(program.fields[field].rep)).collect();
            let layout = out.layouts.push(m::Layout { name, fields, has_identity });
            layouts.insert(class, layout);
            let mut prefix = usize::from(has_identity);
            for (field, index) in fields_of(class).zip(0..) {
                prefix = 2 + prefixes.insert_full((prefix, ty(program.fields[field].rep))).0;
                let first = || Placement { field: m::Field { layout, index }, layouts: Vec::new() };
                places.entry(field).or_default().entry(prefix).or_insert_with(first).layouts.push(layout);
            }
        }
        Records {
            layouts,
            places: places.into_iter().map(|(field, places)| (field, places.into_values().collect())).collect(),
        }
    }

    pub fn layout(&self, class: ClassId) -> m::LayoutId {
        self.layouts[&class]
    }

    /// None for a field that is never read, or that no object has.
    pub fn placements(&self, field: FieldId) -> &[Placement] {
        self.places.get(&field).map_or(&[], Vec::as_slice)
    }
}
