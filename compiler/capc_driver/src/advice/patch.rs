//! Edits that build on each other, kept as edits to the text that the user has.

use super::wording::Purpose;
use capc_span::{Edit, FileId, SourceMap, Span};

/// One edit, and what it is for.
#[derive(Clone, Debug)]
pub struct Change {
    pub edit: Edit,
    pub purposes: Vec<Purpose>,
}

/// Changes that make sense only together, to the text of the analysis that they were made from.
#[derive(Clone, Debug, Default)]
pub struct Move(pub Vec<Change>);

impl Move {
    pub fn add(&mut self, span: Span, text: impl Into<String>, purpose: &Purpose) {
        let edit = Edit { span, text: text.into() };
        if self.0.iter().all(|change| change.edit != edit) {
            self.0.push(Change { edit, purposes: vec![purpose.clone()] });
        }
    }

    pub fn purposes(&self) -> impl Iterator<Item = &Purpose> {
        self.0.iter().flat_map(|change| &change.purposes)
    }

    /// Takes in the other move, unless the two change one place in different ways.
    pub fn absorb(&mut self, other: &Move) -> bool {
        let clash = |a: &Edit, b: &Edit| a != b && touch(a.span, b.span);
        if other.0.iter().any(|new| self.0.iter().any(|known| clash(&known.edit, &new.edit))) {
            return false;
        }
        let is_new = |new: &&Change| self.0.iter().all(|known| known.edit != new.edit);
        let new: Vec<Change> = other.0.iter().filter(is_new).cloned().collect();
        self.0.extend(new);
        true
    }
}

fn touch(a: Span, b: Span) -> bool {
    a.file == b.file && a.start <= b.end && b.start <= a.end
}

pub fn before(span: Span) -> Span {
    Span { end: span.start, ..span }
}

pub fn after(span: Span) -> Span {
    Span { start: span.end, ..span }
}

/// The text with those of the edits that are to its file, which come in order.
pub fn apply<'e>(text: &str, file: FileId, edits: impl IntoIterator<Item = &'e Edit>) -> String {
    let (mut edited, mut copied) = (String::with_capacity(text.len()), 0);
    for edit in edits.into_iter().filter(|edit| edit.span.file == file) {
        edited.extend([&text[copied..edit.span.start as usize], &edit.text]);
        copied = edit.span.end as usize;
    }
    edited + &text[copied..]
}

/// Changes to the original text, in order and apart from each other.
#[derive(Clone, Debug, Default)]
pub struct Patch(Vec<Change>);

impl Patch {
    pub fn of(edits: &[Edit]) -> Patch {
        Patch(edits.iter().map(|edit| Change { edit: edit.clone(), purposes: Vec::new() }).collect())
    }

    pub fn changes(&self) -> &[Change] {
        &self.0
    }

    pub fn edits(&self) -> Vec<Edit> {
        self.0.iter().map(|change| change.edit.clone()).collect()
    }

    /// In the order in which they arose, so that the cause comes before what follows from it.
    pub fn purposes(&self) -> impl Iterator<Item = &Purpose> {
        let mut purposes: Vec<&Purpose> = self.0.iter().flat_map(|change| &change.purposes).collect();
        purposes.sort_by_key(|purpose| purpose.round);
        purposes.into_iter()
    }

    pub fn without(&self, edit: &Edit) -> Patch {
        Patch(self.0.iter().filter(|change| change.edit != *edit).cloned().collect())
    }

    /// Each change to a file, with the place of its text in the patched file.
    fn placed(&self, file: FileId) -> impl Iterator<Item = (&Change, Span)> {
        let (mut added, mut removed) = (0, 0);
        self.0.iter().filter(move |change| change.edit.span.file == file).map(move |change| {
            let (old, length) = (change.edit.span, change.edit.text.len() as u32);
            let start = old.start + added - removed;
            (added, removed) = (added + length, removed + old.end - old.start);
            (change, Span { file, start, end: start + length })
        })
    }

    /// Where an offset in the patched text was. One inside a change was at its start.
    pub fn origin(&self, file: FileId, offset: u32) -> u32 {
        match self.placed(file).take_while(|(_, place)| place.start <= offset).last() {
            Some((change, place)) if offset < place.end => change.edit.span.start,
            Some((change, place)) => change.edit.span.end + offset - place.end,
            None => offset,
        }
    }

    /// Whether a move that was made from this patch's result would replace some of it.
    pub fn is_undone_by(&self, step: &Move) -> bool {
        let overlap = |a: Span, b: Span| a.start < b.end && b.start < a.end;
        step.0.iter().any(|new| self.placed(new.edit.span.file).any(|(_, place)| overlap(place, new.edit.span)))
    }

    /// Whether a span of the patched text lies in what the patch wrote.
    pub fn wrote(&self, span: Span) -> bool {
        self.placed(span.file).any(|(_, place)| place.contains(span) && span.start < place.end)
    }

    /// This patch, and then a move that was made from its result.
    pub fn then(&self, step: &Move, original: &SourceMap) -> Patch {
        let mut changes: Vec<&Change> = step.0.iter().collect();
        // From the end backwards, so that each leaves the places of the rest as they are.
        changes.sort_by_key(|change| std::cmp::Reverse(change.edit.span));
        changes.into_iter().fold(self.clone(), |patch, change| patch.then_one(change, original))
    }

    /// The new change and all that it touches become one.
    fn then_one(mut self, new: &Change, original: &SourceMap) -> Patch {
        let at = new.edit.span;
        let touched: Vec<(&Change, Span)> = self.placed(at.file).filter(|(_, place)| touch(*place, at)).collect();
        let mut span = Span { start: self.origin(at.file, at.start), end: self.origin(at.file, at.end), ..at };
        let (mut prefix, mut suffix, mut purposes) = ("", "", Vec::new());
        for (change, place) in &touched {
            span = span.to(change.edit.span);
            if place.start < at.start {
                prefix = &change.edit.text[..(at.start - place.start) as usize];
            }
            if at.end < place.end {
                suffix = &change.edit.text[(at.end - place.start) as usize..];
            }
            purposes
                .extend(change.purposes.iter().filter(|old| !new.purposes.iter().any(|it| it.outdates(old))).cloned());
        }
        purposes.extend(new.purposes.iter().cloned());
        let edit = Edit { span, text: [prefix, &new.edit.text, suffix].concat() };
        let replaced: Vec<Span> = touched.iter().map(|(change, _)| change.edit.span).collect();
        self.0.retain(|change| !replaced.contains(&change.edit.span));
        if original.snippet(span) != Some(&edit.text) {
            let index = self.0.partition_point(|change| change.edit.span < span);
            self.0.insert(index, Change { edit, purposes });
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::{Change, Edit, Move, Patch, SourceMap, Span, apply};

    #[test]
    fn a_patch_gives_what_its_moves_give_one_after_another() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut sources = SourceMap::default();
            let mut text = "0123456789".to_owned();
            let file = sources.add(String::new(), text.clone());
            let mut patch = Patch::default();
            for _ in 0..5 {
                let start = random.usize(..=text.len());
                let span = Span::new(file, start, random.usize(start..=text.len().min(start + 4)));
                let edit = Edit { span, text: "abc"[random.usize(..=3)..].to_owned() };
                text = apply(&text, file, [&edit]);
                patch = patch.then(&Move(vec![Change { edit, purposes: Vec::new() }]), &sources);
                assert_eq!(apply(&sources[file].text, file, &patch.edits()), text);
            }
        }
    }
}
