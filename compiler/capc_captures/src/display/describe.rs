//! Records each of the user's definitions with its type, for `emit types` and the editor.

use crate::Definition;
use crate::display::{is_anonymous, is_script_given};
use crate::elaborator::{Declared, Elaborator, MemberInfo};
use capc_core::{CaptureSet, ClassId, Name, Shape, Type, TypeParam, VarId, Variance};
use capc_span::Span;
use capc_typeck::tree::{self, MemberId, MemberKind};

impl<'t> Elaborator<'t> {
    fn is_described(&self, name: Span) -> bool {
        self.options.describe && (self.sources.is_user_code(name) || (self.options.describe_library && !name.is_none()))
    }

    /// `head` is all that stands before the colon. What a value captures is in its type, and a def's is in `uses`.
    fn record(&mut self, name: Span, head: String, (ty, inferred): (&Type, bool), uses: Option<&CaptureSet>) {
        let own = if let Shape::Boxed(content) = &ty.shape { &content.captures } else { &ty.captures };
        let captures = self.printer(name).set(uses.unwrap_or(own));
        let ty = self.show(ty, name);
        let (text, depth) = (format!("{head}: {ty}"), self.enclosing.depth);
        self.report.definitions.push(Definition { name, depth, text, ty, inferred, captures, is_param: false });
    }

    pub fn describe_param(&mut self, var: VarId) {
        let name = self.core.vars[var];
        if self.is_described(name.span) && !self.is_generated(var) {
            self.record(name.span, name.text.to_string(), (&self.env[var].ty.clone(), false), None);
            self.report.definitions.last_mut().into_iter().for_each(|definition| definition.is_param = true);
        }
    }

    pub fn describe_value(&mut self, keyword: &str, var: VarId, ty: &Type, annotation: &tree::Annotation) {
        let name = self.core.vars[var];
        if self.is_described(name.span) && !self.is_generated(var) {
            self.record(name.span, format!("{keyword} {}", name.text), (ty, annotation.written.is_none()), None);
        }
    }

    /// Whether a parameter only passes on one of a session's capabilities, which have a name and no place.
    fn is_session_given(&self, param: VarId) -> bool {
        self.core.vars[param].span.is_none() && !self.is_generated(param)
    }

    fn form(&self, name: Span) -> &'t tree::Form {
        static UNKNOWN: tree::Form = tree::Form { keyword: "def", extension: Vec::new(), clauses: Vec::new() };
        self.tree.forms.get(&name).unwrap_or(&UNKNOWN)
    }

    fn def_head(&mut self, name: Name, type_params: &[TypeParam], function: &tree::Function) -> String {
        // What is declared ahead of the name belongs to an extension.
        let is_ahead = |span: Span| span.file == name.span.file && span.start < name.span.start;
        let types = type_params.iter().map(|param| (Variance::Invariant, param.clone()));
        let (leading_types, types): (Vec<_>, Vec<_>) =
            types.partition(|(_, param)| is_ahead(self.core.type_vars[param.var].span));
        let form = self.form(name.span);
        // A method of a built-in class takes `this` as a parameter, which the source does not write.
        let params = function.params.iter().filter(|param| self.core.vars[param.var].text != "this");
        let params = params.filter(|param| !self.is_session_given(param.var));
        let params = params.map(|param| (param.var, self.env[param.var].ty.clone()));
        let (leading, params): (Vec<_>, Vec<_>) =
            params.partition(|(var, _)| is_ahead(self.core.vars[*var].span) && !is_script_given(self.core.vars[*var]));
        let extension = match leading.is_empty() {
            true => String::new(),
            false => {
                format!("extension {} ", self.printer(name.span).header(&leading_types, &leading, &form.extension))
            }
        };
        let header = self.printer(name.span).header(&types, &params, &form.clauses);
        let keyword = if form.keyword == "given" { "given" } else { "def" };
        format!("{extension}{keyword} {}{header}", name.text)
    }

    pub fn describe_def(&mut self, def: &tree::Def, declared: &Declared) {
        let (name, annotation) = (self.core.vars[def.var], &def.function.result);
        match (def.kind, &declared.result.shape) {
            _ if !self.is_described(name.span) || self.is_generated(def.var) => {}
            (tree::DefKind::Object, _) => {}
            (tree::DefKind::Variable, Shape::Builtin(_, Some(content))) => {
                self.describe_value("var", def.var, &(**content).clone().pure(), annotation);
            }
            (tree::DefKind::Plain, _) => {
                let head = self.def_head(name, &declared.header.type_params, &def.function);
                let passed =
                    def.function.params.iter().map(|param| param.var).filter(|&var| self.is_session_given(var));
                let uses = self.env[def.var].ty.captures.union(&passed.collect());
                self.record(name.span, head, (&declared.result, annotation.written.is_none()), Some(&uses));
            }
            _ => {
                let keyword = self.form(name.span).keyword;
                self.describe_value(keyword, def.var, &declared.result, annotation);
            }
        }
    }

    pub fn describe_member(&mut self, id: MemberId) {
        let member = &self.tree.members[id];
        let name = member.name;
        if !self.is_described(name.span)
            || member.generated
            || is_anonymous(name.text)
            || member.kind == MemberKind::Param
        {
            return;
        }
        let (head, ty) = match (&self.declarations[id], member.kind) {
            (MemberInfo { field: Some(field), .. }, kind) => {
                let keyword = if kind == MemberKind::Var { "var" } else { "val" };
                (format!("{keyword} {}", name.text), self.core.fields[*field].ty.clone())
            }
            (MemberInfo { method: Some(method), .. }, kind) => {
                let (type_params, result) =
                    (self.core.methods[*method].header.type_params.clone(), self.core.methods[*method].result.clone());
                let head = self.def_head(name, &type_params, &member.function);
                (
                    if kind == MemberKind::Lazy {
                        format!("{} {}", self.form(name.span).keyword, name.text)
                    } else {
                        head
                    },
                    result,
                )
            }
            _ => return,
        };
        self.record(name.span, head, (&ty, member.function.result.written.is_none()), None);
    }

    pub fn describe_class(&mut self, id: ClassId) {
        let class = &self.core.classes[id];
        let name = class.name;
        if !self.is_described(name.span) || name.text.is_empty() {
            return;
        }
        let this = self.env[class.this].ty.clone();
        let written_variances = self.tree.classes[id].type_params.iter().map(|param| param.variance);
        let type_params: Vec<_> = written_variances.zip(class.constructor().type_params).collect();
        let params: Vec<(VarId, Type)> =
            class.params.iter().map(|param| (param.param.var, param.param.ty.clone())).collect();
        let form = self.form(name.span);
        let mut text = match is_anonymous(name.text) {
            true => format!("given {}", self.show_shape(&this.shape, name.span)),
            false => format!(
                "{} {}{}",
                form.keyword,
                name.text,
                self.printer(name.span).header(
                    &type_params,
                    &params,
                    if params.is_empty() { &[] } else { &form.clauses }
                )
            ),
        };
        let (ty, captures) = (self.show(&this, name.span), self.printer(name.span).set(&this.captures));
        if captures.is_some() {
            text += &format!(" {{ this: {ty} => }}");
        }
        let depth = self.enclosing.depth;
        self.report.definitions.push(Definition {
            name: name.span,
            depth,
            text,
            ty,
            inferred: false,
            captures,
            is_param: false,
        });
    }
}
