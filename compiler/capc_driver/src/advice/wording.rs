//! Says in words what a patch does.

use super::imports::Import;

const MAX_NAMED: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Take a given of this type.
    Using(String),
    Throws(String),
    Import(Import),
    /// `->` for `=>`.
    Pure,
    /// Add this name to a capture set.
    Capture(String),
    CaptureAnything,
    /// `Matchable` for `Any`.
    Matchable,
    /// `?` for the type arguments in a pattern.
    UnknownArguments,
    SetParameter(String),
}

#[derive(Clone, Debug)]
pub struct Purpose {
    pub aim: Aim,
    /// The name of the definition whose signature changes.
    pub subject: String,
    /// The round of the search in which it arose.
    pub round: usize,
}

impl Purpose {
    pub fn new(aim: Aim, subject: impl ToString) -> Purpose {
        Purpose { aim, subject: subject.to_string(), round: 0 }
    }

    pub fn is_about_captures(&self) -> bool {
        !matches!(self.aim, Aim::Using(_) | Aim::Throws(_) | Aim::Import(_))
    }

    /// Whether a change for this purpose leaves nothing of an earlier one at the same place.
    pub fn outdates(&self, earlier: &Purpose) -> bool {
        let both_add_names =
            matches!((&self.aim, &earlier.aim), (Aim::Capture(_), Aim::Capture(_) | Aim::SetParameter(_)));
        self.is_about_captures() && earlier.is_about_captures() && !both_add_names
    }
}

pub fn describe<'p>(purposes: impl Iterator<Item = &'p Purpose>) -> String {
    let mut by_aim: Vec<(&Aim, Vec<&str>)> = Vec::new();
    for Purpose { aim, subject, .. } in purposes {
        add_to_group(&mut by_aim, aim, subject.as_str());
    }
    let mut by_subjects: Vec<(Vec<&str>, Vec<&str>)> = Vec::new();
    let mut parts = Vec::new();
    for (aim, subjects) in by_aim {
        let (named, types) = (list(&subjects), types_of(&subjects));
        match aim {
            Aim::Using(ty) => parts.push(format!("add `(using {ty})` to {named}")),
            Aim::Throws(exception) => parts.push(format!("add `throws {exception}` to {named}")),
            Aim::Import(import) => parts.push(format!("add `{}`", import.text())),
            Aim::Pure => parts.push(format!("write `->` for `=>` in {types}")),
            Aim::Matchable => parts.push(format!("write `Matchable` in {types}")),
            Aim::UnknownArguments => parts.push("write `?` for type arguments that no test can know".to_owned()),
            Aim::CaptureAnything => parts.push(format!("allow any capability in {types}")),
            Aim::SetParameter(set) => parts.push(format!("give {named} a capture-set parameter `[{set}^]`")),
            Aim::Capture(name) => add_to_group(&mut by_subjects, subjects, name.as_str()),
        }
    }
    parts.extend(by_subjects.iter().map(|(subjects, names)| format!("name {} in {}", list(names), types_of(subjects))));
    if parts.len() > MAX_NAMED + 1 {
        parts.truncate(MAX_NAMED);
        parts.push("make the changes that follow from these".to_owned());
    }
    parts.join(", and ")
}

fn add_to_group<K: PartialEq, V: PartialEq>(groups: &mut Vec<(K, Vec<V>)>, key: K, value: V) {
    match groups.iter_mut().find(|(known, _)| *known == key) {
        Some((_, values)) if values.contains(&value) => {}
        Some((_, values)) => values.push(value),
        None => groups.push((key, vec![value])),
    }
}

fn types_of(subjects: &[&str]) -> String {
    match subjects {
        [""] => "this type".to_owned(),
        [_] => format!("the type of {}", list(subjects)),
        _ => format!("the types of {}", list(subjects)),
    }
}

fn list(names: &[&str]) -> String {
    let quoted = |name: &&str| if name.is_empty() { "an expression".to_owned() } else { format!("`{name}`") };
    let mut items: Vec<String> = names.iter().map(quoted).collect();
    if items.len() > MAX_NAMED + 1 {
        items.truncate(MAX_NAMED);
        items.push(format!("{} more", names.len() - MAX_NAMED));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
