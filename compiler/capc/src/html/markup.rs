//! Turns program text into HTML in which it stays text.

pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '%' | '$' | '#')
}

/// Marks the capture sets and the words for boxes, outside strings and comments.
pub fn highlighted(text: &str) -> String {
    let mut markup = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let line = || rest.lines().next().unwrap_or_default();
        let (length, class) = match first {
            '"' => (string_length(rest), None),
            '/' if rest.starts_with("//") => (line().len(), Some("comment")),
            '{' => capture_set_length(rest).map_or((1, None), |length| (length, Some("set"))),
            '^' if !rest.starts_with("^ ") || !markup.ends_with(' ') => {
                (1 + capture_set_length(&rest[1..]).unwrap_or(0), Some("set"))
            }
            _ if is_name_part(first) => {
                let length = rest.find(|c| !is_name_part(c)).unwrap_or(rest.len());
                (length, matches!(&rest[..length], "box" | "unbox" | "Box").then_some("box"))
            }
            _ => (first.len_utf8(), None),
        };
        let piece = escaped(&rest[..length]);
        markup += &class.map(|class| format!("<span class=\"{class}\">{piece}</span>")).unwrap_or(piece);
        rest = &rest[length..];
    }
    markup
}

/// Up to the closing quote, or the end of the line.
fn string_length(text: &str) -> usize {
    let mut is_escaped = true;
    let ends = |c: char| {
        let ends = c == '\n' || c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        ends
    };
    text.find(ends).map_or(text.len(), |end| end + 1)
}

fn capture_set_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('{').filter(|inside| !inside.starts_with(' '))?;
    let end = inside.find(|c| !is_name_part(c) && !matches!(c, '*' | ',' | ' ' | '.'))?;
    inside[end..].starts_with('}').then_some(end + "{}".len())
}
