//! `capc repl`: the transcripts in `tests/repl` and in the docs, pipes, a terminal, and the kernel's steps.

mod pipes;
mod running;
mod steps;
mod terminal;

use crate::support::{CAPC, Folder, compare_with_snapshot, relative, root};
use capc_driver::input::files_below;
use libtest_mimic::{Failed, Trial};
use std::path::Path;

const PROMPT: &str = "capc> ";
const CONTINUATION: &str = "    | ";
/// It follows each entry of a transcript, and changes nothing.
const SEPARATOR: (&str, &str) = (":next\n", "error: there is no command `:next`; `:help` lists them\n");

pub fn trials() -> Vec<Trial> {
    let is_transcript = |path: &Path| path.extension().is_some_and(|extension| extension == "txt");
    let transcripts = files_below(&root().join("tests/repl"), is_transcript).unwrap().into_iter().map(|path| {
        Trial::test(relative(&path), move || compare_with_snapshot(&path, &replayed(&std::fs::read_to_string(&path)?)))
    });
    let page = Trial::test("repl::the_page_shows_real_sessions", the_page_shows_real_sessions);
    transcripts
        .chain([page])
        .chain([pipes::trials(), terminal::trials(), steps::trials()].into_iter().flatten())
        .collect()
}

/// The transcript's entries, each with what the REPL now answers. An empty line before an entry stays.
fn replayed(transcript: &str) -> String {
    let mut entries: Vec<(String, String)> = Vec::new();
    let mut previous = "";
    for line in transcript.lines() {
        if let Some(code) = line.strip_prefix(PROMPT) {
            let gap = if previous.is_empty() && !entries.is_empty() { "\n" } else { "" };
            entries.push((format!("{gap}{line}\n"), format!("{code}\n")));
        } else if let Some((shown, code)) = entries.last_mut()
            && shown.ends_with(&format!("{previous}\n"))
            && let Some(more) = line.strip_prefix(CONTINUATION).or_else(|| line.strip_prefix(CONTINUATION.trim_end()))
        {
            *shown += &format!("{line}\n");
            *code += &format!("{more}\n");
        }
        previous = line;
    }
    let input: String = entries.iter().flat_map(|(_, code)| [code, SEPARATOR.0]).collect();
    let folder = Folder::with(&[("input", &input), ("notes.txt", "first\nsecond\n")]);
    let output = folder.program("sh", &["-c", "\"$0\" repl <input 2>&1", CAPC]).output().unwrap().stdout;
    let output = String::from_utf8(output).unwrap();
    let answers: Vec<&str> = output.split(SEPARATOR.1).collect();
    assert!(answers.len() == entries.len() + 1 && !output.contains("internal compiler error"), "{output}");
    entries.iter().zip(answers).flat_map(|((shown, _), answer)| [shown.as_str(), answer]).collect()
}

fn the_page_shows_real_sessions() -> Result<(), Failed> {
    let path = root().join("docs/repl.md");
    let page = std::fs::read_to_string(&path)?;
    let replay = |part: &str| match part.strip_prefix("text\n") {
        Some(transcript) if transcript.starts_with(PROMPT) => format!("text\n{}", replayed(transcript)),
        _ => part.to_owned(),
    };
    assert!(page.contains(&format!("```text\n{PROMPT}")));
    compare_with_snapshot(&path, &page.split("```").map(replay).collect::<Vec<_>>().join("```"))
}
