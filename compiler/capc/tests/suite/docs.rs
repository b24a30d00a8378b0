//! The programs in the docs, and the pages for error codes.

mod walkthrough;

use crate::support::{Folder, compare_with_snapshot, relative, root, run_everywhere};
use capc::explain::PAGES;
use capc::testing::{Case, notes};
use capc_driver::input::files_below;
use capc_span::{Area, Code};
use libtest_mimic::{Failed, Trial};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The text between two fences, and what follows the first.
struct Block<'a> {
    line: usize,
    language: &'a str,
    text: String,
}

struct Sample {
    line: usize,
    file_name: &'static str,
    text: String,
}

pub fn trials() -> Vec<Trial> {
    let mut trials = vec![
        Trial::test("docs::codes_and_pages_correspond", codes_and_pages_correspond),
        Trial::test("docs::index_of_errors_is_current", index_of_errors_is_current),
        Trial::test("docs::links_lead_somewhere", links_lead_somewhere),
        Trial::test("docs::getting_started", || walkthrough::follow("docs/getting-started.md")),
        Trial::test("docs::readme", || walkthrough::follow("README.md")),
    ];
    for page in pages() {
        for sample in samples(&std::fs::read_to_string(&page).unwrap_or_default()) {
            trials.push(Trial::test(format!("{}:{}", relative(&page), sample.line), move || {
                let folder = Folder::with(&[(sample.file_name, &sample.text)]);
                run_everywhere(&Case::load(&folder.path(sample.file_name))?)
            }));
        }
    }
    trials.extend(
        PAGES.iter().map(|&(code, page)| Trial::test(format!("docs/errors/{code}.md"), move || check_page(code, page))),
    );
    trials
}

fn pages() -> Vec<PathBuf> {
    let at_the_top = ["README.md", "CHANGELOG.md"].map(|name| root().join(name));
    [files_with_extension("docs", "md"), files_with_extension("examples", "md"), at_the_top.into()].concat()
}

fn files_with_extension(folder: &str, extension: &str) -> Vec<PathBuf> {
    files_below(&root().join(folder), |path: &Path| path.extension().is_some_and(|found| found == extension)).unwrap()
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut lines = page.lines().zip(1..);
    while let Some((fence, line)) = lines.find(|(text, _)| text.trim_start().starts_with("```")) {
        let margin = fence.len() - fence.trim_start().len();
        let inside = lines.by_ref().map(|(text, _)| text).take_while(|text| text.trim() != "```");
        let text = inside.map(|text| format!("{}\n", text.get(margin..).unwrap_or_default())).collect();
        blocks.push(Block { line, language: fence.trim().trim_start_matches('`'), text });
    }
    blocks
}

fn samples(page: &str) -> Vec<Sample> {
    let as_sample = |Block { line, language, text }| match language {
        "scala" => Some(Sample { line, file_name: "example.cc", text }),
        "core" => Some(Sample { line, file_name: "example.core", text }),
        _ => None,
    };
    blocks(page).into_iter().filter_map(as_sample).collect()
}

/// A page has a title, a wrong program whose whole message is in `tests/messages`, and a corrected program.
fn check_page(code: Code, page: &str) -> Result<(), Failed> {
    if !page.starts_with(&format!("# {code}: ")) {
        return Err(format!("the page must start with `# {code}: `").into());
    }
    let is_marked = |sample: &Sample| {
        ["error", "warning"].iter().any(|severity| sample.text.contains(&format!("// {severity} {code}")))
    };
    let (wrong, corrected): (Vec<Sample>, Vec<Sample>) = samples(page).into_iter().partition(is_marked);
    // A program that is past a limit may be too long for a page.
    if wrong.is_empty() && code.area() == Area::Limits {
        return Ok(());
    }
    if wrong.is_empty() || corrected.is_empty() {
        return Err(format!("the page needs a program marked `// error {code}`, and a corrected one").into());
    }
    let messages: String = wrong.iter().map(|sample| message(sample, code)).collect();
    compare_with_snapshot(&root().join(format!("tests/messages/{code}.stderr")), &messages)
}

fn message(sample: &Sample, code: Code) -> String {
    let folder = Folder::with(&[(sample.file_name, &sample.text)]);
    let allow =
        notes(&sample.text, "allow").into_iter().map(|allowed| format!("--allow={allowed}")).collect::<Vec<_>>();
    let stderr = |command: &str| {
        let args: Vec<&str> = [command, sample.file_name].into_iter().chain(allow.iter().map(String::as_str)).collect();
        folder.capc(&args).stderr
    };
    // A few errors arise only when the program is built.
    Some(stderr("check")).filter(|checked| checked.contains(&code.to_string())).unwrap_or_else(|| stderr("build"))
}

fn codes_and_pages_correspond() -> Result<(), Failed> {
    let mut used = BTreeSet::new();
    for file in files_with_extension("compiler", "rs") {
        let text = std::fs::read_to_string(file)?;
        let code_lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        let numbers = code_lines
            .flat_map(|line| line.split("Code(").skip(1))
            .filter_map(|rest| rest.split_once(')')?.0.parse().ok());
        used.extend(numbers.map(Code));
    }
    let documented: BTreeSet<Code> = PAGES.iter().map(|(code, _)| *code).collect();
    let odd: Vec<String> = used.symmetric_difference(&documented).map(Code::to_string).collect();
    if odd.is_empty() {
        Ok(())
    } else {
        Err(format!("used with no page, or with a page and unused: {}", odd.join(", ")).into())
    }
}

fn index_of_errors_is_current() -> Result<(), Failed> {
    let mut index = String::from(
        "# Errors and warnings\n\n`capc explain CODE` prints the same pages.\n\n\
         <!-- Generated from their titles: CAPC_BLESS=1 cargo test --test suite index_of_errors -->\n",
    );
    for pages in PAGES.chunk_by(|(a, _), (b, _)| a.area() == b.area()) {
        index += &format!("\n## {:?}\n\n| Code | Means |\n| --- | --- |\n", pages[0].0.area());
        for (code, page) in pages {
            let (_, title) = page.lines().next().and_then(|line| line.split_once(": ")).ok_or("a page has no title")?;
            index += &format!("| [{code}]({code}.md) | {title} |\n");
        }
    }
    compare_with_snapshot(&root().join("docs/errors/README.md"), &index)
}

fn links_lead_somewhere() -> Result<(), Failed> {
    let mut broken = Vec::new();
    for page in pages() {
        let text = std::fs::read_to_string(&page)?;
        // Code, such as `List[Int](1)`, lies between backticks.
        let prose = text.split("```").step_by(2).flat_map(|unfenced| unfenced.split('`').step_by(2));
        let targets = prose.flat_map(|prose| prose.split("](").skip(1));
        for (target, _) in targets.filter_map(|rest| rest.split_once(')')).filter(|(target, _)| !target.contains("://"))
        {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            if !file.exists() || !anchor.is_empty() && !has_anchor(&std::fs::read_to_string(&file)?, anchor) {
                broken.push(format!("{}: {target}", relative(&page)));
            }
        }
    }
    if broken.is_empty() { Ok(()) } else { Err(broken.join("\n").into()) }
}

fn has_anchor(page: &str, anchor: &str) -> bool {
    page.lines().filter(|line| line.starts_with('#')).any(|heading| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&letter| letter.is_alphanumeric() || "-_".contains(letter)).eq(anchor.chars())
    })
}
