//! Finds the first mistake in a regular expression. It follows `stdlib/regex/parser.cc` rule by rule, and builds nothing.

const MAX_NESTING: usize = 500;

const CATEGORIES: &str = "C Cc Cf Cn Co Cs L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So \
    Z Zl Zp Zs LC LD L1 all ASCII";
const POSIX_CLASSES: &str = "Lower Upper Alpha Digit Alnum Punct Graph Print Blank Cntrl XDigit Space";

#[derive(Debug)]
pub struct Mistake {
    pub problem: String,
    /// How many characters of the pattern lead up to it.
    pub offset: usize,
}

type Outcome<T = ()> = Result<T, Mistake>;

pub fn check(pattern: &str) -> Outcome {
    let mut reader = Reader { text: without_quotes(pattern), length: pattern.chars().count(), ..Reader::default() };
    reader.choice()?;
    if reader.take().is_some() { reader.refuse("unmatched closing `)`") } else { Ok(()) }
}

/// Spells out what stands between `\Q` and `\E`. Each character comes with the offset past its source.
fn without_quotes(pattern: &str) -> Vec<(char, usize)> {
    let mut result = Vec::new();
    let mut is_quoted = false;
    let mut chars = pattern.chars().zip(1..).peekable();
    while let Some((char, offset)) = chars.next() {
        if char == '\\' && chars.next_if(|&(next, _)| next == if is_quoted { 'E' } else { 'Q' }).is_some() {
            is_quoted = !is_quoted;
        } else if is_quoted {
            result.extend(format!("\\x{{{:x}}}", u32::from(char)).chars().map(|part| (part, offset)));
        } else {
            result.push((char, offset));
            result.extend(chars.next_if(|_| char == '\\'));
        }
    }
    result
}

/// The names of scripts, blocks and the JVM's own properties are left for the library to check.
fn is_property(name: &str, flags: &str) -> bool {
    let is_posix = |known: &str| known == name || flags.contains('U') && known.eq_ignore_ascii_case(name);
    ["Is", "In", "java"].iter().any(|prefix| name.starts_with(prefix))
        || name.contains('=')
        || CATEGORIES.split(' ').any(|known| known == name)
        || POSIX_CLASSES.split(' ').any(is_posix)
}

#[derive(Default)]
struct Reader {
    text: Vec<(char, usize)>,
    length: usize,
    at: usize,
    flags: String,
    depth: usize,
    group_names: Vec<String>,
}

impl Reader {
    fn refuse<T>(&self, problem: impl Into<String>) -> Outcome<T> {
        let offset = self.text.get(self.at.saturating_sub(1)).map_or(self.length, |&(_, offset)| offset);
        Err(Mistake { problem: problem.into(), offset })
    }

    fn peek_raw(&self) -> Option<char> {
        self.text.get(self.at).map(|&(char, _)| char)
    }

    fn is_at(&self, pair: [char; 2]) -> bool {
        self.text.iter().skip(self.at).take(2).map(|&(char, _)| char).eq(pair)
    }

    /// Passes what the flag `x` makes a comment.
    fn peek(&mut self) -> Option<char> {
        let line_ends = if self.flags.contains('d') { "\n" } else { "\n\r\u{85}\u{2028}\u{2029}" };
        while self.flags.contains('x') {
            match self.peek_raw() {
                Some(' ' | '\t'..='\r') => self.at += 1,
                Some('#') => {
                    while self.peek_raw().is_some_and(|char| !line_ends.contains(char)) {
                        self.at += 1;
                    }
                }
                _ => break,
            }
        }
        self.peek_raw()
    }

    fn take(&mut self) -> Option<char> {
        self.take_if(|_| true)
    }

    fn take_if(&mut self, test: impl Fn(char) -> bool) -> Option<char> {
        let char = self.peek().filter(|&char| test(char))?;
        self.at += 1;
        Some(char)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.take_if(|char| char == wanted).is_some()
    }

    fn take_digit(&mut self, radix: u32) -> Option<u32> {
        self.take_if(|char| char.is_digit(radix))?.to_digit(radix)
    }

    fn nested<T>(&mut self, read: fn(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return self.refuse(format!("more than {MAX_NESTING} levels of nesting"));
        }
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn choice(&mut self) -> Outcome {
        while let Some(next) = self.peek().filter(|&next| next != ')') {
            if next != '{' {
                self.at += 1;
            }
            match next {
                '|' => continue,
                '(' if self.nested(Self::group)? == Group::OnlyFlags => continue,
                '[' => self.nested(Self::bracketed)?,
                '\\' => self.escape()?,
                '*' | '+' | '?' => return self.refuse(format!("`{next}` with nothing to repeat")),
                _ => {}
            }
            self.quantifier()?;
        }
        Ok(())
    }

    fn quantifier(&mut self) -> Outcome {
        let Some(sign) = self.take_if(|char| "*+?{".contains(char)) else { return Ok(()) };
        if sign == '{' {
            if !self.peek_raw().is_some_and(|char| char.is_ascii_digit()) {
                return self.refuse("`{` with no count");
            }
            let min = self.count()?;
            let max = if self.eat(',') { self.count()? } else { min };
            if !self.eat('}') {
                return self.refuse("unclosed count");
            }
            if max.is_some() && max < min {
                return self.refuse("counts in the wrong order");
            }
        }
        self.take_if(|char| char == '+' || char == '?');
        Ok(())
    }

    fn count(&mut self) -> Outcome<Option<i32>> {
        let mut total = None;
        while let Some(digit) = self.take_digit(10) {
            total = total.unwrap_or(0i32).checked_mul(10).and_then(|tens| tens.checked_add_unsigned(digit));
            if total.is_none() {
                return self.refuse("too large a count");
            }
        }
        Ok(total)
    }

    fn group(&mut self) -> Outcome<Group> {
        let outer_flags = self.flags.clone();
        if self.eat('?') && self.take_if(|char| ">=!".contains(char)).is_none() {
            if !self.eat('<') {
                self.read_flags();
                if self.eat(')') {
                    return Ok(Group::OnlyFlags);
                }
                if !self.eat(':') {
                    return self.refuse("unknown flag or kind of group");
                }
            } else if self.take_if(|char| "=!".contains(char)).is_none() {
                let name = self.group_name()?;
                if self.group_names.contains(&name) {
                    return self.refuse(format!("a second group named `{name}`"));
                }
                self.group_names.push(name);
            }
        }
        self.choice()?;
        if !self.eat(')') {
            return self.refuse("unclosed group");
        }
        self.flags = outer_flags;
        Ok(Group::WithBody)
    }

    fn read_flags(&mut self) {
        let is_flag = |char| "idmsuxU".contains(char);
        while let Some(flag) = self.take_if(is_flag) {
            self.flags.retain(|other| other != flag);
            self.flags.push(flag);
        }
        if self.eat('-') {
            while let Some(flag) = self.take_if(is_flag) {
                self.flags.retain(|other| other != flag);
            }
        }
    }

    fn group_name(&mut self) -> Outcome<String> {
        let name: String = std::iter::from_fn(|| self.take_if(|char| char.is_ascii_alphanumeric())).collect();
        if name.starts_with(|first: char| first.is_ascii_alphabetic()) && self.eat('>') {
            Ok(name)
        } else {
            self.refuse("a malformed group name")
        }
    }

    fn escape(&mut self) -> Outcome {
        match self.peek_raw() {
            Some('k') => {
                self.at += 1;
                let name = if self.eat('<') { self.group_name()? } else { self.refuse("a malformed group name")? };
                if self.group_names.contains(&name) { Ok(()) } else { self.refuse("a reference to an unknown group") }
            }
            Some('1'..='9' | 'A' | 'b' | 'B' | 'G' | 'R' | 'z' | 'Z') => {
                self.at += 1;
                Ok(())
            }
            _ => self.escaped_member().map(drop),
        }
    }

    /// After a backslash, reads a class such as `\d`, or a character, which it gives.
    fn escaped_member(&mut self) -> Outcome<Option<u32>> {
        let Some(letter) = self.peek_raw().filter(|&letter| "dDsSwWhHvVpP".contains(letter)) else {
            return self.escaped_char().map(Some);
        };
        self.at += 1;
        if matches!(letter, 'p' | 'P') {
            self.property()?;
        }
        Ok(None)
    }

    fn property(&mut self) -> Outcome {
        let is_braced = self.eat('{');
        let rest = &self.text[self.at..];
        let length = if is_braced { rest.iter().position(|&(char, _)| char == '}') } else { rest.first().map(|_| 1) };
        let Some(length) = length else { return self.refuse("an unfinished `\\p`") };
        let name: String = rest[..length].iter().map(|&(char, _)| char).collect();
        self.at += length + usize::from(is_braced);
        if is_property(&name, &self.flags) {
            Ok(())
        } else {
            self.refuse(format!("unknown character property `{name}`"))
        }
    }

    fn escaped_char(&mut self) -> Outcome<u32> {
        let Some(letter) = self.peek_raw() else { return self.refuse("`\\` at the end") };
        self.at += 1;
        if let Some(index) = "tnrfae".find(letter) {
            return Ok(b"\t\n\r\x0c\x07\x1b"[index].into());
        }
        match letter {
            'c' => self.take().map_or_else(|| self.refuse("`\\c` at the end"), |char| Ok(u32::from(char) ^ 64)),
            '0' => {
                let Some(mut code) = self.take_digit(8) else { return self.refuse("a malformed octal escape") };
                for _ in 0..2 {
                    let digit = if code < 32 { self.take_digit(8) } else { None };
                    code = digit.map_or(code, |digit| code * 8 + digit);
                }
                Ok(code)
            }
            'x' if self.eat('{') => {
                let mut code = self.hex(1)?;
                while code <= 0x10ffff && !self.eat('}') {
                    code = code * 16 + self.hex(1)?;
                }
                if code > 0x10ffff { self.refuse("too large a code point") } else { Ok(code) }
            }
            'x' => self.hex(2),
            'u' => {
                let (unit, after_unit) = (self.hex(4)?, self.at);
                let second = if unit >> 10 == 0x36 && self.eat('\\') && self.eat('u') { self.hex(4)? } else { 0 };
                if second >> 10 == 0x37 {
                    return Ok(0x10000 + ((unit & 0x3ff) << 10) + (second & 0x3ff));
                }
                self.at = after_unit;
                Ok(unit)
            }
            _ if letter.is_ascii_alphanumeric() => self.refuse(format!("unsupported escape `\\{letter}`")),
            _ => Ok(letter.into()),
        }
    }

    fn hex(&mut self, digits: usize) -> Outcome<u32> {
        (0..digits).try_fold(0, |code, _| match self.take_digit(16) {
            Some(digit) => Ok(code * 16 + digit),
            None => self.refuse("a malformed hexadecimal escape"),
        })
    }

    fn bracketed(&mut self) -> Outcome {
        if self.peek_raw() == Some('^') {
            self.at += 1;
        }
        let mut is_first = true;
        while is_first || !self.eat(']') {
            if self.peek().is_none() {
                return self.refuse("unclosed character class");
            } else if self.is_at(['&', '&']) {
                self.at += 2;
                if is_first && self.peek() == Some(']') {
                    return self.refuse("`&&` with no operand");
                }
            } else if self.eat('[') {
                self.nested(Self::bracketed)?;
            } else {
                self.member()?;
            }
            is_first = false;
        }
        Ok(())
    }

    fn member(&mut self) -> Outcome {
        let first = if self.eat('\\') { self.escaped_member()? } else { self.take().map(u32::from) };
        if first.is_none() || self.peek() != Some('-') || self.is_at(['-', ']']) || self.is_at(['-', '[']) {
            return Ok(());
        }
        self.at += 1;
        let last = if self.eat('\\') { Some(self.escaped_char()?) } else { self.take().map(u32::from) };
        if last < first { self.refuse("an illegal character range") } else { Ok(()) }
    }
}

#[derive(PartialEq)]
enum Group {
    /// Such as `(?i)`, which no quantifier can follow.
    OnlyFlags,
    WithBody,
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `CAPC_REGEX_CASES` may name a longer file of the same cases.
    #[test]
    fn agrees_with_the_jvm() {
        let kept = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/library/jvm/regex_syntax.cc");
        let text = std::fs::read_to_string(std::env::var("CAPC_REGEX_CASES").unwrap_or(kept.into())).unwrap();
        let cases =
            text.lines().filter_map(|line| line.trim_start_matches("// in: ").strip_suffix('¦')?.split_once('¦'));
        let (right, wrong): (Vec<_>, Vec<_>) =
            cases.partition(|&(pattern, verdict)| check(pattern).is_ok().to_string() == verdict);
        assert!(right.len() > 100 && wrong.is_empty(), "{wrong:?}");
    }
}
