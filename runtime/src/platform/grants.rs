//! What a confined program is given, and the text in which an executable keeps that.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

/// The function with which start-up confines a program.
pub const CONFINE_SYMBOL: &str = "capc_confine";
/// The same for grants that name hosts. It is apart so that other executables hold no code to look them up.
pub const CONFINE_WITH_HOSTS_SYMBOL: &str = "capc_confine_with_hosts";

/// `Clock` and `Entropy` are missing, since they cannot be narrowed and the kernel cannot withhold them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grants {
    pub has_console: bool,
    pub files: Option<Files>,
    pub endpoints: Extent<Endpoint>,
    pub programs: Extent<String>,
    pub variables: Extent<String>,
    /// Whether to refuse to start where the kernel cannot enforce all this.
    pub needs_sandbox: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Files {
    /// Without one, all files are reached.
    pub folder: Option<String>,
    pub is_read_only: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endpoint {
    pub host: String,
    pub port: u16,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extent<T> {
    Only(Vec<T>),
    All,
}

impl<T> Default for Extent<T> {
    fn default() -> Extent<T> {
        Extent::Only(Vec::new())
    }
}

impl<T> Extent<T> {
    pub fn is_all(&self) -> bool {
        matches!(self, Extent::All)
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Extent::Only(items) if items.is_empty())
    }

    /// What it names one by one.
    pub fn listed(&self) -> &[T] {
        match self {
            Extent::Only(items) => items,
            Extent::All => &[],
        }
    }

    /// Adds an item, or without one everything.
    pub fn add(&mut self, item: Option<T>) {
        match (&mut *self, item) {
            (Extent::Only(items), Some(item)) => items.push(item),
            _ => *self = Extent::All,
        }
    }

    /// A field for each item, and an empty one for everything.
    fn fields(&self, tag: char, show: impl Fn(&T) -> String) -> Vec<String> {
        match self {
            Extent::Only(items) => items.iter().map(|item| format!("{tag}{}", show(item))).collect(),
            Extent::All => vec![tag.to_string()],
        }
    }
}

impl Grants {
    pub fn can_change_files(&self) -> bool {
        self.files.as_ref().is_some_and(|files| !files.is_read_only)
    }

    pub fn reaches_all_files(&self) -> bool {
        self.files.as_ref().is_some_and(|files| files.folder.is_none())
    }

    /// Whether anything has to open files: the program, its children, or the C library to look up a host.
    pub fn opens_files(&self) -> bool {
        self.files.is_some() || !self.programs.is_empty() || self.endpoints.is_all()
    }

    pub fn confine_symbol(&self) -> &'static str {
        if self.endpoints.listed().is_empty() { CONFINE_SYMBOL } else { CONFINE_WITH_HOSTS_SYMBOL }
    }

    /// Fields with a NUL between them, which no argument of a command can hold. Each is a letter and then a value.
    pub fn to_text(&self) -> String {
        let flags = [("c", self.has_console), ("s", self.needs_sandbox)];
        let mut fields: Vec<String> = flags.iter().filter(|flag| flag.1).map(|flag| flag.0.into()).collect();
        if let Some(Files { folder, is_read_only }) = &self.files {
            fields.push(format!("{}{}", if *is_read_only { 'r' } else { 'w' }, folder.as_deref().unwrap_or_default()));
        }
        fields.extend(self.endpoints.fields('n', |Endpoint { host, port }| format!("{port}:{host}")));
        fields.extend(self.programs.fields('p', String::clone));
        fields.extend(self.variables.fields('v', String::clone));
        fields.join("\0")
    }

    pub fn from_text(text: &str) -> Option<Grants> {
        let mut grants = Grants::default();
        for (tag, value) in text.split('\0').filter_map(|field| field.split_at_checked(1)) {
            let item = if value.is_empty() { None } else { Some(String::from(value)) };
            match tag {
                "c" => grants.has_console = true,
                "s" => grants.needs_sandbox = true,
                "r" | "w" => grants.files = Some(Files { folder: item, is_read_only: tag == "r" }),
                "n" if item.is_none() => grants.endpoints.add(None),
                "n" => {
                    let (port, host) = value.split_once(':')?;
                    grants.endpoints.add(Some(Endpoint { host: host.into(), port: port.parse().ok()? }));
                }
                "p" => grants.programs.add(item),
                "v" => grants.variables.add(item),
                _ => return None,
            }
        }
        Some(grants)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_reads_back() {
        let narrow = Grants {
            has_console: true,
            files: Some(Files { folder: Some("é, a:ro".into()), is_read_only: false }),
            endpoints: Extent::Only(vec![Endpoint { host: "::1".into(), port: 0 }]),
            programs: Extent::Only(vec!["sort".into(), "./a b".into()]),
            variables: Extent::Only(vec!["HOME".into()]),
            needs_sandbox: true,
        };
        let files = Some(Files { folder: None, is_read_only: true });
        let wide = Grants { files, endpoints: Extent::All, programs: Extent::All, ..Grants::default() };
        for grants in [narrow, wide, Grants::default()] {
            assert_eq!(Grants::from_text(&grants.to_text()), Some(grants));
        }
    }
}
