//! The classes that have instances, and their fields.

use super::Eraser;
use super::init_order::own_fields;
use super::layouts::Layouts;
use super::survey::{Owner, source_name};
use capc_core as cc;
use capc_ir::{self as ir, ClassId, ClassKind, FieldId, Rep};
use capc_span::Symbol;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The layouts that some of a class's type parameters must have.
pub type Constraints = smallvec::SmallVec<[(cc::TyVarId, Rep); 2]>;

/// A class and its ancestors, each with its own layouts.
pub type Parts = Rc<[(cc::ClassId, Layouts)]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum FieldKey {
    Declared(cc::FieldId),
    /// Whether a raw field that may be read too early is set.
    IsSet(cc::FieldId),
    Captured(cc::ClassId, cc::VarId),
    /// The remembered result of a lazy method, or without one, of a local lazy def.
    LazyValue(Option<cc::MethodId>),
    LazyRunning(Option<cc::MethodId>),
}

#[derive(Default)]
pub struct Classes {
    fields: FxHashMap<FieldKey, FieldId>,
    instances: FxHashMap<(cc::ClassId, Layouts), ClassId>,
    parts: FxHashMap<ClassId, Parts>,
    cells: FxHashMap<Rep, (ClassId, FieldId)>,
    lazy_cell: Option<ClassId>,
}

impl Eraser<'_> {
    /// A field's representation does not depend on type arguments, so all layouts of a class share it.
    pub fn field(&mut self, key: FieldKey) -> FieldId {
        if let Some(&field) = self.classes.fields.get(&key) {
            return field;
        }
        let (core, generic) = (self.core, Layouts::default());
        let declared = |id: cc::FieldId| {
            let field = &core.fields[id];
            (
                source_name(field.name.text),
                generic.rep(&field.ty.shape),
                field.mutable || self.survey.init_order.is_late(id),
            )
        };
        let lazy_name =
            |method: Option<cc::MethodId>| method.map_or("value", |id| source_name(core.methods[id].name.text));
        let (name, rep, mutable) = match key {
            FieldKey::Declared(id) => declared(id),
            FieldKey::IsSet(id) => ("<is set>", Rep::BOOLEAN, declared(id).2),
            FieldKey::Captured(_, var) => (self.var_name(var), generic.rep(&self.checked.type_of(var).shape), false),
            FieldKey::LazyValue(method) => (lazy_name(method), Rep::Word, true),
            FieldKey::LazyRunning(_) => ("<running>", Rep::Word, true),
        };
        let field = self.program.fields.push(ir::Field { name: name.into(), rep, mutable });
        self.classes.fields.insert(key, field);
        field
    }

    pub fn var_name(&self, var: cc::VarId) -> &'static str {
        Some(source_name(self.core.vars[var].text)).filter(|name| !name.is_empty()).unwrap_or("<temporary>")
    }

    pub fn capture_field(&mut self, class: cc::ClassId, var: cc::VarId) -> FieldId {
        self.field(FieldKey::Captured(class, var))
    }

    /// The flag beside a field that has no unset value of its own.
    pub fn flag_field(&mut self, field: cc::FieldId) -> Option<FieldId> {
        let is_raw = Layouts::default().rep(&self.core.fields[field].ty.shape) != Rep::Word;
        (is_raw && self.survey.init_order.is_checked(field)).then(|| self.field(FieldKey::IsSet(field)))
    }

    fn fields_of_part(&mut self, id: cc::ClassId) -> Vec<FieldId> {
        let core = self.core;
        let mut fields = Vec::new();
        for field in own_fields(&core.classes[id]) {
            fields.push(self.field(FieldKey::Declared(field)));
            fields.extend(self.flag_field(field));
        }
        for &var in &self.scope(Owner::Class(id)).free {
            fields.push(self.capture_field(id, var));
        }
        let has_own_lazies = self.survey.singleton(id).is_none();
        for &method in core.classes[id].methods.iter().filter(|&&method| has_own_lazies && core.methods[method].lazy) {
            fields.extend([FieldKey::LazyValue, FieldKey::LazyRunning].map(|key| self.field(key(Some(method)))));
        }
        fields
    }

    pub fn captures_of_instance(&self, class: cc::ClassId) -> Vec<cc::VarId> {
        let parts = self.core.linearization(class);
        let mut captures: Vec<_> = parts.flat_map(|part| self.scope(Owner::Class(part)).free.iter().copied()).collect();
        captures.sort_unstable();
        captures.dedup();
        captures
    }

    /// The layouts inside a class that gets these arguments.
    pub fn enter_class(&self, class: cc::ClassId, args: &[cc::Shape], outer: &Layouts) -> Layouts {
        let params = self.core.classes[class].type_params.iter().zip(args);
        let params = params.map(|((_, param), arg)| (param.var, self.survey.relevance.layout(arg, outer)));
        self.enter(Owner::Class(class), outer, params)
    }

    pub fn parts_of(&self, instance: ClassId) -> Parts {
        self.classes.parts[&instance].clone()
    }

    pub fn instance(&mut self, id: cc::ClassId, layouts: Layouts) -> ClassId {
        if let Some(&instance) = self.classes.instances.get(&(id, layouts.clone())) {
            return instance;
        }
        let class = &self.core.classes[id];
        let ancestors =
            class.ancestors.iter().map(|(ancestor, args)| (*ancestor, self.enter_class(*ancestor, args, &layouts)));
        let parts: Parts = std::iter::once((id, layouts.clone())).chain(ancestors).collect();
        let hashes_by_identity = self.implementation(&parts, "hashCode".into(), None).is_none();
        let instance = ir::Class {
            name: class.name.text,
            kind: ClassKind::Declared { hashes_by_identity },
            fields: parts.iter().rev().flat_map(|(part, _)| self.fields_of_part(*part)).collect(),
            lineage: parts.iter().rev().map(|(part, _)| part.as_u32()).collect(),
        };
        let instance = self.program.classes.push(instance);
        self.classes.instances.insert((id, layouts), instance);
        self.classes.parts.insert(instance, parts);
        self.register_instance(instance);
        instance
    }

    pub fn hidden_class(&mut self, name: Symbol, kind: ClassKind, fields: Vec<FieldId>) -> ClassId {
        self.program.classes.push(ir::Class { name, kind, fields, lineage: Vec::new() })
    }

    pub fn cell_class(&mut self, content: Rep) -> (ClassId, FieldId) {
        if let Some(&known) = self.classes.cells.get(&content) {
            return known;
        }
        let field = self.program.fields.push(ir::Field { name: "value".into(), rep: content, mutable: true });
        let class = self.hidden_class("Cell".into(), ClassKind::Cell, vec![field]);
        self.classes.cells.insert(content, (class, field));
        (class, field)
    }

    pub fn lazy_cell_class(&mut self) -> ClassId {
        let class = self.classes.lazy_cell.unwrap_or_else(|| {
            let fields = [FieldKey::LazyValue, FieldKey::LazyRunning].map(|key| self.field(key(None)));
            self.hidden_class("Lazy".into(), ClassKind::Cell, fields.into())
        });
        *self.classes.lazy_cell.insert(class)
    }
}
