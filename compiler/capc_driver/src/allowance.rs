//! What `--allow` and `--sandbox` permit, and the grants that a program then runs with.

mod narrowing;

use crate::authority::Authority;
use capc_core::Builtin;
use capc_kernel::Checked;
use capc_runtime::platform::grants::Files;
pub use capc_runtime::platform::grants::Grants;
use narrowing::Narrowing;

/// The list after `--allow`.
#[derive(Clone, Debug, Default)]
pub struct Allowance {
    items: Vec<Item>,
}

#[derive(Clone, Debug)]
struct Item {
    /// As it was written.
    text: String,
    capability: String,
    narrowing: Option<Narrowing>,
}

/// Whether a program may run where the kernel cannot confine it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sandbox {
    WherePossible,
    Required,
}

impl Allowance {
    /// Reads the values of all the `--allow` options. An error is one of usage.
    pub fn parse(lists: &[String]) -> Result<Allowance, String> {
        let mut allowance = Allowance::default();
        for text in lists.iter().flat_map(|list| split_at_commas(list)).map(str::trim).filter(|text| !text.is_empty()) {
            allowance.add(Item::parse(text).map_err(|fault| format!("`--allow {text}` {fault}"))?)?;
        }
        Ok(allowance)
    }

    /// What `--sandbox` alone stands for.
    pub fn of_whole(authority: &Authority) -> Allowance {
        let item = |name: &str| Item { text: name.to_owned(), capability: name.to_owned(), narrowing: None };
        Allowance { items: authority.permissions().map(item).collect() }
    }

    fn add(&mut self, item: Item) -> Result<(), String> {
        for earlier in self.items.iter().filter(|earlier| earlier.capability == item.capability) {
            let help = match (&earlier.narrowing, &item.narrowing) {
                (None, None) => continue,
                (one, other) if one == other => return Ok(()),
                (None, _) | (_, None) => {
                    format!("`{}` alone grants all of it, so keep only one of them", item.capability)
                }
                (Some(Narrowing::Files(_)), _) => {
                    "a program has one file system: grant a folder that holds both".into()
                }
                _ => continue,
            };
            return Err(format!("`--allow` grants both `{}` and `{}`\nhelp: {help}", earlier.text, item.text));
        }
        self.items.push(item);
        Ok(())
    }

    /// The usage error for a name that is no capability. The bare calculus names its own, and cannot narrow them.
    pub fn check_names(&self, checked: &Checked) -> Result<(), String> {
        if !checked.program().is_bare_calculus() {
            return self.check_platform_names();
        }
        match self.items.iter().find(|item| item.narrowing.is_some()) {
            Some(item) => {
                Err(format!("`--allow {}` is narrowed, which a term of the bare calculus cannot be", item.text))
            }
            None => Ok(()),
        }
    }

    pub fn check_platform_names(&self) -> Result<(), String> {
        let unknown = self.items.iter().find(|item| !capabilities().any(|known| known == item.capability));
        unknown.map_or(Ok(()), |item| Err(format!("`--allow` {}", unknown_name(&item.capability))))
    }

    /// Fails if a granted folder or program is missing on this machine.
    pub fn check_present(&self) -> Result<(), String> {
        capc_runtime::platform::check_grants(&self.grants_of(|_| true))
    }

    pub fn permits(&self, capability: &str) -> bool {
        self.items.iter().any(|item| item.capability == capability)
    }

    /// Each grant as it was written.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.items.iter().map(|item| item.text.as_str())
    }

    /// Those that narrow a capability, as they were written.
    pub fn narrowings(&self, capability: &str) -> Vec<&str> {
        let narrowing = self.items.iter().filter(|item| item.capability == capability && item.narrowing.is_some());
        narrowing.map(|item| item.text.as_str()).collect()
    }

    /// All that it grants, for a program whose authority is not known in advance. There is nothing to enforce unless
    /// something is narrowed.
    pub fn grants(&self) -> Option<Grants> {
        if self.is_narrowed() { Some(self.grants_of(|_| true)) } else { None }
    }

    /// What a program is held to: those of the grants that it can use. Its children may use the others too.
    pub fn grants_for(&self, authority: &Authority, sandbox: Sandbox) -> Option<Grants> {
        let needs_sandbox = sandbox == Sandbox::Required;
        if !needs_sandbox && !self.is_narrowed() {
            return None;
        }
        if authority.is_of_a_term() {
            // Whatever their names, its capabilities only print.
            return Some(Grants { has_console: true, needs_sandbox, ..Grants::default() });
        }
        let uses = |capability: &str| authority.permissions().any(|used| used == capability);
        Some(Grants { needs_sandbox, ..self.grants_of(|capability| uses(capability) || uses("Process")) })
    }

    fn is_narrowed(&self) -> bool {
        self.items.iter().any(|item| item.narrowing.is_some())
    }

    fn grants_of(&self, is_wanted: impl Fn(&str) -> bool) -> Grants {
        let mut grants = Grants::default();
        for item in self.items.iter().filter(|item| is_wanted(&item.capability)) {
            match (item.narrowing.clone(), item.capability.as_str()) {
                (Some(Narrowing::Files(files)), _) => grants.files = Some(files),
                (Some(Narrowing::Endpoint(endpoint)), _) => grants.endpoints.add(Some(endpoint)),
                (Some(Narrowing::Program(name)), _) => grants.programs.add(Some(name)),
                (Some(Narrowing::Variable(name)), _) => grants.variables.add(Some(name)),
                (None, "Console") => grants.has_console = true,
                (None, "FileSystem") => grants.files = Some(Files::default()),
                (None, "Net") => grants.endpoints.add(None),
                (None, "Process") => grants.programs.add(None),
                (None, "Env") => grants.variables.add(None),
                (None, _) => {}
            }
        }
        grants
    }
}

impl Item {
    /// The error continues a sentence that starts with the grant.
    fn parse(text: &str) -> Result<Item, String> {
        let (capability, narrowing) = match text.split_once('=') {
            None => (text, None),
            Some((name, _)) if !capabilities().any(|known| known == name.trim()) => return Err(unknown_name(name)),
            Some((name, value)) => (name.trim(), Some(Narrowing::parse(name.trim(), &value.replace("\\,", ","))?)),
        };
        Ok(Item { text: text.to_owned(), capability: capability.to_owned(), narrowing })
    }
}

fn capabilities() -> impl Iterator<Item = &'static str> {
    Builtin::ALL.iter().filter(|builtin| builtin.is_platform()).map(|builtin| builtin.name())
}

fn unknown_name(name: &str) -> String {
    let known: Vec<_> = capabilities().collect();
    let help = if name.contains([':', '/', '.', '_']) {
        "\nhelp: each grant names its capability, as in `Env=HOME,Env=LANG`; a comma in a path is written `\\,`"
    } else {
        ""
    };
    format!("names `{name}`, but the capabilities are {}{help}", known.join(", "))
}

/// A comma after a backslash separates nothing.
fn split_at_commas(list: &str) -> impl Iterator<Item = &str> {
    let mut previous = ',';
    list.split(move |letter| std::mem::replace(&mut previous, letter) != '\\' && letter == ',')
}
