//! Reads the annotations in a program's comments.

/// `// error E04` or `// warning` at the end of a line.
#[derive(Clone, Copy)]
pub struct Mark<'a> {
    /// Where it starts in its line.
    pub start: usize,
    pub is_error: bool,
    /// The start of the code, which may be empty.
    pub code: &'a str,
}

/// Where a line's comment starts, passing over slashes in strings. One line cannot show where a multi-line, interpolated
/// or unclosed string ends, so there the first slashes count.
fn comment_start(line: &str) -> Option<usize> {
    if ["\"\"\"", "$\""].iter().any(|quotes| line.contains(quotes)) {
        return line.find("//");
    }
    let bytes = line.as_bytes();
    let mut in_string = false;
    let mut at = 0;
    while at < bytes.len() {
        at += match &bytes[at..] {
            [b'/', b'/', ..] if !in_string => return Some(at),
            [b'\'', b'"', b'\'', ..] if !in_string => 3,
            [b'\\', ..] => 2,
            [byte, ..] => {
                in_string ^= *byte == b'"';
                1
            }
            [] => 1,
        };
    }
    if in_string { line.find("//") } else { None }
}

/// Where `// key: text` starts in a line, and the text.
pub fn note<'a>(line: &'a str, key: &str) -> Option<(usize, &'a str)> {
    let comment = comment_start(line)?;
    // The first annotation takes the rest of the line, which may look like another one.
    let (start, found, text) = line[comment..].match_indices("// ").find_map(|(at, _)| {
        let (found, text) = line[comment + at + 3..].split_once(':')?;
        found.bytes().all(|byte| byte.is_ascii_lowercase()).then_some((comment + at, found, text))
    })?;
    if found == key { Some((start, text.strip_prefix(' ').unwrap_or(text))) } else { None }
}

/// The text of each `// key: text`, in order.
pub fn notes<'a>(text: &'a str, key: &str) -> Vec<&'a str> {
    text.lines().filter_map(|line| Some(note(line, key)?.1)).collect()
}

pub fn mark(line: &str) -> Option<Mark<'_>> {
    let start = line.rfind("// ").filter(|&start| comment_start(line).is_some_and(|comment| comment <= start))?;
    let words: Vec<&str> = line[start + 3..].split_whitespace().collect();
    let is_code =
        |code: &str| code.strip_prefix('E').is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()));
    let (severity, code) = match words[..] {
        [severity] => (severity, ""),
        [severity, code] if is_code(code) => (severity, code),
        _ => return None,
    };
    if !matches!(severity, "error" | "warning") || note(line, "out").is_some() {
        return None;
    }
    Some(Mark { start, is_error: severity == "error", code })
}
