//! Finding the uses of a name, and renaming it.

use crate::snapshot::Snapshot;
use crate::workspace::{Analysed, Workspace, workspace_edit};
use capc_driver::input::Input;
use capc_span::{FileId, Span};
use capc_syntax::ast::{DefinitionKind, Stmt};
use lsp_types::{Location, Position, PrepareRenameResponse, ReferenceContext, WorkspaceEdit};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// A place that means the same in each program that holds its file.
type Place = (PathBuf, u32);

/// The definitions that must keep one name, and where one program writes it.
struct Occurrences<'a> {
    snapshot: &'a Snapshot,
    definitions: BTreeSet<Span>,
    spans: BTreeSet<Span>,
}

impl Occurrences<'_> {
    /// A method goes with all that it overrides or is overridden by, and a class with its companion.
    fn of(snapshot: &Snapshot, mut definitions: BTreeSet<Span>) -> Occurrences<'_> {
        let mut links = snapshot.analysis.overrides.clone();
        for package in snapshot.analysis.files.iter().flat_map(|file| &file.packages) {
            add_companions(&package.stmts, &mut links);
        }
        links.retain(|&(a, b)| snapshot.word(a) == snapshot.word(b));
        while let Some(&(a, b)) = links.iter().find(|(a, b)| definitions.contains(a) != definitions.contains(b)) {
            definitions.extend([a, b]);
        }
        let is_written = |&(name, target): &(Span, Span)| {
            definitions.contains(&target) && snapshot.word(name) == snapshot.word(target)
        };
        let markers = definitions.iter().filter_map(|&name| end_marker(snapshot, name));
        let spans = snapshot
            .names()
            .filter(is_written)
            .map(|(name, _)| name)
            .chain(definitions.clone())
            .chain(markers)
            .collect();
        Occurrences { snapshot, definitions, spans }
    }

    fn check_renamable(&self) -> Result<(), String> {
        let snapshot = self.snapshot;
        match self.definitions.iter().find(|span| !snapshot.analysis.sources.is_user_code(**span)) {
            Some(&span) => Err(format!("`{}` is the library's name", snapshot.word(span))),
            None => Ok(()),
        }
    }

    /// Makes the change and checks again: there may be no new error, and each name must mean what it did.
    fn try_renaming(&self, new_name: &str) -> Result<(), String> {
        let before = self.snapshot;
        let renamed = |(input, file): (&Input, u32)| {
            let mut text = before.analysis.sources[FileId(file)].text.to_string();
            for span in self.spans.iter().rev().filter(|span| span.file == FileId(file)) {
                text.replace_range(span.start as usize..span.end as usize, new_name);
            }
            Input { path: input.path.clone(), bytes: text.into_bytes() }
        };
        let after = Snapshot::of(before.inputs.iter().zip(0..).map(renamed).collect());
        let moved = |span: Span| {
            let earlier = self.spans.range(Span { start: 0, end: 0, ..span }..Span { end: span.start, ..span });
            let (count, length) = earlier.fold((0, 0), |(count, length), it| (count + 1, length + it.end - it.start));
            (span.file, span.start - length + count * new_name.len() as u32)
        };
        let errors = |snapshot: &'_ Snapshot| snapshot.analysis.diagnostics.iter().filter(|it| it.is_error()).count();
        if errors(&after) > errors(before) {
            let known: BTreeSet<_> = before.analysis.diagnostics.iter().map(|it| moved(it.primary.span)).collect();
            let mut all = after.analysis.diagnostics.iter().filter(|it| it.is_error());
            let new = all.find(|it| !known.contains(&(it.primary.span.file, it.primary.span.start)));
            return Err(format!("the program would get an error: {}", new.map_or("", |it| &it.message)));
        }
        let meanings: BTreeSet<_> =
            after.names().map(|(name, target)| ((name.file, name.start), (target.file, target.start))).collect();
        let changes = |&(name, target): &(Span, Span)| {
            before.analysis.sources.is_user_code(name) && !meanings.contains(&(moved(name), moved(target)))
        };
        match before.names().find(changes) {
            Some((name, _)) => {
                let line = before.range(name).start.line + 1;
                Err(format!("the name on line {line} of `{}` would mean something else", before.path(name).display()))
            }
            None => Ok(()),
        }
    }
}

/// The name in the `end` marker of a definition, which is the first later line that is indented no further.
fn end_marker(snapshot: &Snapshot, name: Span) -> Option<Span> {
    let file = snapshot.analysis.sources.get(name.file)?;
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let mut start = file.line_start(file.position(name.start).line)? as usize;
    let mut lines = file.text[start..].split_inclusive('\n');
    let first = lines.next()?;
    start += first.len();
    for line in lines {
        let is_inside = indentation(line) > indentation(first) || line.trim_start().starts_with([')', '/']);
        if !is_inside && !line.trim().is_empty() {
            let written = snapshot.analysis.sources.snippet(name)?;
            let after = line.trim_start().strip_prefix("end ")?.strip_prefix(written)?;
            let end = start + line.len() - after.len();
            let is_whole = after.chars().next().is_none_or(char::is_whitespace);
            return if is_whole { Some(Span::new(name.file, end - written.len(), end)) } else { None };
        }
        start += line.len();
    }
    None
}

fn add_companions(stmts: &[Stmt], links: &mut Vec<(Span, Span)>) {
    let mut first_of_name = BTreeMap::new();
    for definition in stmts.iter().filter_map(Stmt::definition) {
        if let DefinitionKind::Class(class) = &definition.kind {
            links.push((class.name.span, *first_of_name.entry(class.name.name).or_insert(class.name.span)));
            add_companions(class.template.body.as_deref().unwrap_or_default(), links);
        }
    }
}

fn at_cursor(snapshot: &Snapshot, position: Position) -> Option<(Span, Occurrences<'_>)> {
    let (name, target) = snapshot.name_at(position)?;
    if snapshot.word(name) != snapshot.word(target) {
        return None;
    }
    Some((name, Occurrences::of(snapshot, BTreeSet::from([target]))))
}

/// Visits the name's occurrences in the open file's program, and in the others that share the file that defines it.
fn in_each_program(
    analysed: &Analysed,
    (name, here): (Span, Occurrences),
    mut visit: impl FnMut(&Occurrences) -> Result<(), String>,
) -> Result<(), String> {
    let snapshot = &analysed.snapshot;
    visit(&here)?;
    let place = |snapshot: &Snapshot, span: Span| (snapshot.path(span).to_owned(), span.start);
    let places: BTreeSet<Place> = here.definitions.iter().map(|&span| place(snapshot, span)).collect();
    for inputs in analysed.neighbourhood.programs_beside(&snapshot.inputs, snapshot.word(name)) {
        if inputs.iter().any(|input| places.iter().any(|(path, _)| *path == input.path)) {
            let other = Snapshot::of(inputs);
            let targets = other.names().map(|(_, target)| target);
            visit(&Occurrences::of(&other, targets.filter(|&span| places.contains(&place(&other, span))).collect()))?;
        }
    }
    Ok(())
}

fn add_locations(workspace: &Workspace, snapshot: &Snapshot, span: Span, locations: &mut BTreeMap<Place, Location>) {
    if let Some(location) = workspace.location(snapshot, span) {
        locations.insert((snapshot.path(span).to_owned(), span.start), location);
    }
}

pub fn find(
    workspace: &Workspace,
    analysed: &Analysed,
    position: Position,
    context: ReferenceContext,
) -> Option<Vec<Location>> {
    let mut locations = BTreeMap::new();
    let visit = |found: &Occurrences| {
        for &span in found.spans.iter().filter(|span| context.include_declaration || !found.definitions.contains(span))
        {
            add_locations(workspace, found.snapshot, span, &mut locations);
        }
        Ok(())
    };
    in_each_program(analysed, at_cursor(&analysed.snapshot, position)?, visit).ok()?;
    Some(locations.into_values().collect())
}

pub fn prepare_rename(snapshot: &Snapshot, position: Position) -> Result<Option<PrepareRenameResponse>, String> {
    let Some((name, found)) = at_cursor(snapshot, position) else { return Ok(None) };
    found.check_renamable()?;
    Ok(Some(PrepareRenameResponse::Range(snapshot.range(name))))
}

pub fn rename(
    workspace: &Workspace,
    analysed: &Analysed,
    position: Position,
    new_name: &str,
) -> Result<Option<WorkspaceEdit>, String> {
    let Some(start) = at_cursor(&analysed.snapshot, position) else { return Ok(None) };
    if !is_name(new_name) {
        return Err(format!("`{new_name}` is not a name"));
    }
    let mut locations = BTreeMap::new();
    in_each_program(analysed, start, |found| {
        found.check_renamable()?;
        found.try_renaming(new_name)?;
        found.spans.iter().for_each(|&span| add_locations(workspace, found.snapshot, span, &mut locations));
        Ok(())
    })?;
    Ok(Some(workspace_edit(locations.into_values().map(|location| (location, new_name.to_owned())).collect())))
}

fn is_name(text: &str) -> bool {
    let parsed = capc_syntax::parse(FileId(0), &format!("def {text} = 1"));
    let name = parsed.file.stmts().next().and_then(|stmt| stmt.definition()?.name());
    parsed.diagnostics.is_empty() && name.is_some_and(|name| name.name == text.trim_matches('`'))
}
