//! The examples, on folders and files.

use crate::support::{Folder, Output, root, trials_of};
use libtest_mimic::Trial;
use std::os::unix::fs::symlink;

pub fn trials() -> Vec<Trial> {
    trials_of![
        the_index_gives_every_example_with_its_authority,
        grep_searches_a_folder_and_goes_on_past_a_bad_file,
        json_errors_have_positions,
        the_csv_report_reads_what_spreadsheets_save_or_says_why_not
    ]
}

pub fn example(name: &str) -> Folder {
    let folder = Folder::with(&[]);
    folder.build_main(&std::fs::read_to_string(root().join("examples").join(name)).unwrap());
    folder
}

fn the_index_gives_every_example_with_its_authority() {
    let index = std::fs::read_to_string(root().join("examples").join("README.md")).unwrap();
    let folder = Folder::with(&[]);
    for path in std::fs::read_dir(root().join("examples")).unwrap().map(|entry| entry.unwrap().path()) {
        let Some(name) = path.file_name().unwrap().to_str().filter(|name| name.ends_with(".cc")) else { continue };
        let row = index.lines().find(|row| row.starts_with(&format!("| [{name}]({name})"))).expect(name);
        let listed = row.rsplit('|').nth(1).unwrap().replace([' ', '`'], "");
        let authority = Output::of(folder.command(&["authority"]).arg(&path)).stdout;
        let types: Vec<_> = authority.lines().map(|line| line.split_once(": ").unwrap().1).collect();
        assert_eq!(listed, types.join(","), "{name}");
    }
}

fn grep_searches_a_folder_and_goes_on_past_a_bad_file() {
    let folder = example("grep.cc");
    folder.write("tree/a.txt", "one needle\r\nhay\r\n");
    folder.write("tree/deep/b.txt", "hay\nNeedle two");
    folder.write("tree/binary", "needle\0");
    symlink("..", folder.path("tree/deep/cycle")).unwrap();
    let found = "tree/a.txt:1:one needle\ntree/deep/b.txt:2:Needle two\n";
    Output::of(&mut folder.main(&["-i", "-n", "needle", "tree/"])).assert_is(0, found, "");
    Output::of(&mut folder.main(&["--", "-x", "tree"])).assert_is(1, "", "");
    let missing = "grep: none: No such file or directory\n";
    Output::of(&mut folder.main(&["-vc", "hay", "none", "tree/a.txt"])).assert_is(2, "tree/a.txt:1\n", missing);
    Output::of(&mut folder.main(&["-z", "hay"])).assert_fails(2, "usage");
}

fn json_errors_have_positions() {
    let folder = example("json.cc");
    for (text, error) in [
        ("", "1:1: expected a value, found the end of the input"),
        ("{\n  \"é\": [1,]\n}", "2:11: expected a value, found `]`"),
        ("[01]", "1:3: expected `,` or `]`, found `1`"),
        ("{'a': 1}", "1:2: expected a name in double quotes, found `'`"),
        ("\"a\nb\"", "1:3: expected a closing `\"`, found a control character"),
        (r#""\ud800""#, "1:8: half of a surrogate pair"),
        ("1 2", "1:3: expected the end of the input, found `2`"),
        (&"[".repeat(5000), "1:1002: nested more than 1000 levels deep"),
    ] {
        folder.write("in.json", text);
        Output::of(&mut folder.main(&["in.json"])).assert_is(1, "", &format!("in.json:{error}\n"));
    }
}

fn the_csv_report_reads_what_spreadsheets_save_or_says_why_not() {
    let folder = example("csv_report.cc");
    let report = |bytes: &[u8], options: &[&str]| {
        folder.write("in.csv", bytes);
        Output::of(folder.main(options).args(["in.csv", "city", "sum"]))
    };
    let expected = "city    rows            sum\nKöln       2        1200.50\ntotal      2        1200.50\n";
    let plain = "city,sum\nKöln,1234.5\nKöln,-34\n";
    let utf16 = |order: fn(u16) -> [u8; 2]| format!("\u{feff}{plain}").encode_utf16().flat_map(order).collect();
    let saved: [Vec<u8>; 6] = [
        plain.into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        "\u{feff}sep=;\r\n City ;SUM;\r\n\r\nKöln;1.234,50 €;\r\nKöln;34-;\r\n".into(),
        "Title\rsum\tcity\r$1,234.50\tKöln\r(34)\t\"Köln\"".into(),
        "\"city\",\"sum\"\nKöln,\"1,234.5\"\nKöln,−3.4E1\n".into(),
    ];
    for bytes in saved {
        report(&bytes, &[]).assert_is(0, expected, "");
    }
    let legacy = b"city,sum\nK\xf6ln,1234.5\nK\xf6ln,-34\n";
    report(legacy, &["--windows-1252"]).assert_is(0, expected, "");
    report(legacy, &[]).assert_fails(1, "line 2 is neither UTF-8 nor UTF-16");
    report(b"city;sum\nA;1,234\n", &[]).assert_fails(1, "line 2: `1,234` can be read in two ways");
    assert!(report(b"city;sum\nA;1,234\n", &["--decimal-point"]).stdout.contains("1234.00"));
    report(b"city,sum\nA,1\nB,n/a\n", &[]).assert_fails(1, "line 3: `n/a` is not a number");
    report(b"city,sum\nA,1,5\n", &[]).assert_fails(1, "line 2 has more cells than the header");
    report(b"city,sum\n\"A,1\nB,2\n", &[]).assert_fails(1, "line 2 opens a quote");
    for alike in ["Ko\u{308}ln", "KÖLN.", "Ｋöln"] {
        let ran = report(format!("city,sum\nKöln,1\n{alike},2\n").as_bytes(), &[]);
        assert_eq!(ran.stderr, format!("`Köln` and `{alike}` look alike, but are counted apart\n"));
    }
    report(b"town,sum\n", &[]).assert_fails(1, "no row names the columns `city` and `sum`");
}
