//! Constructors, fields and method calls.

use super::body::{Binding, Body};
use super::classes::FieldKey;
use super::functions::Code;
use super::init_order::Member;
use super::layouts::Layouts;
use super::lazy::Place;
use super::survey::{Owner, source_name};
use capc_core as cc;
use capc_ir::{self as ir, Op, Rep, Value};
use rustc_hash::FxHashMap;

/// An object being built. Until something needs it, its fields are only values.
pub struct Construction {
    class: cc::ClassId,
    instance: ir::ClassId,
    object: Option<Value>,
    fields: FxHashMap<ir::FieldId, Value>,
    captures: FxHashMap<cc::VarId, Value>,
    /// Where an `object` is stored as soon as it exists.
    home: Option<Place>,
}

impl<'a> Body<'a, '_> {
    fn construction(&mut self) -> &mut Construction {
        self.construction.as_mut().expect("the kernel allows this only in a class's `init`")
    }

    pub fn instantiate(&mut self, class: cc::ClassId, args: &cc::Args) -> Value {
        let layouts = self.eraser.enter_class(class, &args.types, &self.layouts);
        let instance = self.eraser.instance(class, layouts.clone());
        let constructor = self.eraser.function(Code::Constructor(class), layouts);
        let values = self.values(&[&args.values[..], &self.eraser.captures_of_instance(class)].concat());
        let object = self.call(constructor, &values);
        self.function[object].shape = self.eraser.program.shapes.among(&[instance]);
        object
    }

    /// Runs the `init` of a class and of its ancestors, in line.
    pub fn construct(&mut self, class: cc::ClassId, layouts: Layouts, args: &[Value], home: Option<Place>) -> Value {
        let instance = self.eraser.instance(class, layouts);
        let captured = self.eraser.captures_of_instance(class);
        let captures: FxHashMap<_, _> = captured.into_iter().map(|var| (var, self.var(var))).collect();
        let mut fields = FxHashMap::default();
        for part in self.eraser.core.linearization(class) {
            for &var in &self.eraser.scope(Owner::Class(part)).free {
                fields.insert(self.eraser.capture_field(part, var), captures[&var]);
            }
        }
        self.construction = Some(Construction { class, instance, object: None, fields, captures, home });
        self.run_init(class, args);
        self.construction().home = None;
        self.allocate()
    }

    fn run_init(&mut self, part: cc::ClassId, args: &[Value]) {
        let class = &self.eraser.core.classes[part];
        let Construction { class: whole, instance, .. } = *self.construction();
        let parts = self.eraser.parts_of(instance);
        let layouts = parts.iter().find(|(own, _)| *own == part).map(|(_, layouts)| layouts.clone());
        let outer_layouts = std::mem::replace(&mut self.layouts, layouts.unwrap_or_default());
        let outer_vars = std::mem::take(&mut self.vars);
        for &var in &self.eraser.scope(Owner::Class(part)).free {
            let value = self.construction().captures[&var];
            self.bind(var, value);
        }
        self.vars.insert(class.this, Binding::UnderConstruction);
        for (param, &value) in class.params.iter().zip(args) {
            self.bind(param.param.var, value);
            param.field.into_iter().for_each(|field| self.write_field(None, field, value));
        }
        for position in 0..=class.init.stmts.len() {
            if self.eraser.survey.init_order.needs_object(whole, Member::Init(part, position)) {
                self.allocate();
            }
            match class.init.stmts.get(position) {
                Some(stmt) => self.stmt(stmt),
                None => _ = self.value(&class.init.result),
            }
        }
        (self.layouts, self.vars) = (outer_layouts, outer_vars);
    }

    pub fn allocate(&mut self) -> Value {
        let Construction { instance, object, home, .. } = *self.construction();
        if let Some(object) = object {
            return object;
        }
        let fields = self.eraser.program.classes[instance].fields.clone();
        let values: Vec<Value> = fields.into_iter().map(|field| self.load(None, field)).collect();
        let object = self.new_object(instance, &values);
        self.construction().object = Some(object);
        home.into_iter().for_each(|home| self.store_in(home, object));
        object
    }

    /// Without an object, these two work on the one under construction.
    fn load(&mut self, object: Option<Value>, field: ir::FieldId) -> Value {
        let rep = self.eraser.program.fields[field].rep;
        match object.or_else(|| self.construction().object) {
            Some(object) => self.emit(Op::Get(field), &[object], rep),
            None => {
                let pending = self.construction().fields.get(&field).copied();
                pending.unwrap_or_else(|| self.eraser.program.constants.zero(rep))
            }
        }
    }

    fn store(&mut self, object: Option<Value>, field: ir::FieldId, value: Value) {
        let value = self.convert(value, self.eraser.program.fields[field].rep);
        match object.or_else(|| self.construction().object) {
            Some(object) => _ = self.emit(Op::Set(field), &[object, value], Rep::Word),
            None => _ = self.construction().fields.insert(field, value),
        }
    }

    pub fn read_field(&mut self, object: Option<Value>, id: cc::FieldId) -> Value {
        let field = self.eraser.field(FieldKey::Declared(id));
        if !self.eraser.survey.init_order.is_checked(id) {
            return self.load(object, field);
        }
        let name = source_name(self.eraser.core.fields[id].name.text);
        let cause = self.eraser.program.constants.string(&format!("field {name} is read before it is set"));
        let flag = self.eraser.flag_field(id);
        let witness = self.load(object, flag.unwrap_or(field));
        let witness = self.emit(Op::Require, &[witness, cause], self.function.rep(witness));
        if flag.is_some() { self.load(object, field) } else { witness }
    }

    fn write_field(&mut self, object: Option<Value>, id: cc::FieldId, value: Value) {
        let field = self.eraser.field(FieldKey::Declared(id));
        self.store(object, field, value);
        self.eraser.flag_field(id).into_iter().for_each(|flag| self.store(object, flag, Value::TRUE));
    }

    pub fn get(&mut self, object: cc::VarId, field: cc::FieldId) -> Value {
        let object = (self.vars[&object] != Binding::UnderConstruction).then(|| self.var_as(object, Rep::Word));
        self.read_field(object, field)
    }

    pub fn set(&mut self, object: cc::VarId, field: cc::FieldId, value: cc::VarId) -> Value {
        let (object, value) = (self.var_as(object, Rep::Word), self.var(value));
        self.write_field(Some(object), field, value);
        Value::UNIT
    }

    pub fn init_field(&mut self, field: cc::FieldId, value: cc::VarId) -> Value {
        let value = self.var(value);
        self.write_field(None, field, value);
        Value::UNIT
    }

    pub fn init_parent(&mut self, parent: cc::ClassId, args: &[cc::VarId]) -> Value {
        let args = self.values(args);
        self.run_init(parent, &args);
        Value::UNIT
    }

    pub fn invoke_method(
        &mut self,
        receiver: cc::VarId,
        method: cc::MethodId,
        after: Option<cc::After>,
        args: &cc::Args,
    ) -> Value {
        let slot = self.eraser.method_slot(self.shape_of(receiver), (method, after), &args.types, &self.layouts);
        let values = self.values(&[&[receiver], &args.values[..]].concat());
        self.invoke(slot, &values)
    }
}
