//! Source as people save it: each form gives the clean result, or a message that names the cause.

use crate::support::Folder;
use libtest_mimic::Trial;

const PROGRAM: &str = "\
def main(using Console): Unit =
  val größe = \"\"\"a
b\"\"\"
  if größe.length == 3 then
    println(\"é😀\")
";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

pub fn trials() -> Vec<Trial> {
    let marked = format!("\u{FEFF}{PROGRAM}");
    let accepted = [
        ("byte_order_mark", marked.clone().into_bytes()),
        ("crlf", PROGRAM.replace('\n', "\r\n").into_bytes()),
        ("cr", PROGRAM.replace('\n', "\r").into_bytes()),
        ("utf16_le", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("utf16_be", utf16(&marked, u16::to_be_bytes)),
        ("utf16_without_a_mark", utf16(PROGRAM, u16::to_le_bytes)),
        ("tabs", PROGRAM.replace("  ", "\t").into_bytes()),
        ("shebang", format!("#!/usr/bin/env -S capc run\n{PROGRAM}").into_bytes()),
        ("no_final_newline", PROGRAM.trim_end().into()),
    ];
    let refused: [(&str, &[u8], &str); 8] = [
        (
            "code_page",
            b"val a = 1\r\nval b = \"caf\xE9\"\r\n",
            "a.cc:2:13: error[E0107]: the byte 0xE9 is not valid UTF-8",
        ),
        ("binary", b"\x7FELF\x02\x01\x01\0\xFF", "a.cc:1:1: error[E0107]: this is a binary file"),
        ("cut_utf16", b"\xFF\xFEa\0b", "a.cc:1:2: error[E0107]: this file is in UTF-16"),
        ("utf32", b"\xFF\xFE\0\0a\0\0\0", "a.cc:1:1: error[E0107]: this file is in UTF-32"),
        ("curly_quotes", "val a = “it's (so”\n".as_bytes(), "a.cc:1:9: error[E0102]: curly quote"),
        ("non_breaking_space", "val\u{A0}a = 1\n".as_bytes(), "a.cc:1:4: error[E0102]: non-breaking space"),
        ("ambiguous_tabs", b"def f =\n\tval a = 1\n    a\n", "a.cc:3:1: error[E0105]: tabs and spaces"),
        (
            "cpp",
            b"// Hello.\n#include <iostream>\nint main() { std::cout << 'a'; }\n",
            "a.cc:2:1: error[E0107]: this looks like C++",
        ),
    ];
    let accepted = accepted.map(|(name, bytes)| {
        trial(name, bytes, |folder| assert_eq!(folder.capc(&["eval", "a.cc"]).success(), "é😀\n"))
    });
    let refused = refused.map(|(name, bytes, message)| {
        trial(name, bytes.to_vec(), move |folder| {
            let output = folder.capc(&["check", "--error-format", "short", "a.cc"]);
            output.assert_fails(1, message);
            assert_eq!(output.stderr.lines().count(), 1, "{}", output.stderr);
            folder.capc(&["check", "a.cc"]).assert_fails(1, "error[E01");
        })
    });
    accepted.into_iter().chain(refused).collect()
}

fn trial(name: &str, bytes: Vec<u8>, check: impl FnOnce(&Folder) + Send + 'static) -> Trial {
    Trial::test(format!("saved_forms::{name}"), move || {
        let folder = Folder::with(&[]);
        folder.write("a.cc", bytes);
        check(&folder);
        Ok(())
    })
}
