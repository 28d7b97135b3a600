//! What is measured: real files, and the uses that are made from them.

use crate::ours;
use bench_peers::{RE2C, RUSTC, uses::Contender};
use lexgen_benches::inputs::{self, Found};
use std::path::{Path, PathBuf};

pub struct Workload {
    pub name: String,
    /// The mean that it counts towards.
    pub group: Option<&'static str>,
    /// Each is lexed by itself.
    pub texts: Vec<String>,
    /// lexgen first, logos second.
    pub contenders: Vec<Contender>,
}

fn read(files: &[PathBuf]) -> Result<String, String> {
    let read = |file: &PathBuf| {
        let bytes = std::fs::read(file).map_err(|error| format!("{}: {error}", file.display()))?;
        Ok(String::from_utf8_lossy(&bytes).trim_start_matches('\u{FEFF}').to_owned() + "\n")
    };
    files.iter().map(read).collect()
}

fn contenders(extension: &str) -> Option<Vec<Contender>> {
    let (ours, peers, extra) = match extension {
        "c" | "h" => (ours::C, bench_peers::C, RE2C[0]),
        "nut" | "script" => (ours::SQUIRREL, bench_peers::SQUIRREL, RE2C[1]),
        "rs" => (ours::RUST, bench_peers::RUST, Some(RUSTC)),
        "json" => (ours::JSON, bench_peers::JSON, None),
        _ => return None,
    };
    Some([ours].into_iter().chain(peers).chain(extra).collect())
}

fn of_files(name: &str, group: Option<&'static str>, files: Found) -> Result<Workload, String> {
    let workload = files.and_then(|files| {
        let extension = files[0].extension().and_then(|it| it.to_str()).unwrap_or_default();
        let contenders =
            contenders(extension).ok_or("expected .c, .h, .rs, .nut, .script or .json")?;
        Ok(Workload { name: name.into(), group, texts: vec![read(&files)?], contenders })
    });
    workload.map_err(|reason| format!("{name}: {reason}"))
}

fn of_file(path: &Path, group: Option<&'static str>) -> Result<Workload, String> {
    of_files(&path.file_name().unwrap_or_default().to_string_lossy(), group, Ok(vec![path.into()]))
}

impl Workload {
    /// Another use of the same rules, by lexgen and logos alone.
    fn variant(&self, name: &str, texts: Vec<String>) -> Self {
        let (name, contenders) = (format!("{}, {name}", self.name), self.contenders[..2].to_vec());
        Self { name, group: None, texts, contenders }
    }

    /// The first part of it, with every word but the keywords respelled in Greek, Cyrillic or Chinese.
    fn non_ascii(&self) -> Self {
        let (text, mut respelled, mut copied) = (&self.texts[0], String::new(), 0);
        let tokens = (self.contenders[0].list)(text);
        let name_kind = (self.contenders[0].list)("name")[0][0];
        for &[_, start, end] in tokens.iter().take(1_000_000).filter(|token| token[0] == name_kind)
        {
            let first = ['α', 'а', '一'][(end - start) % 3] as u32;
            let respell =
                |c: char| char::from_u32(first + c as u32 % 24).filter(|_| c.is_ascii_alphabetic());
            respelled.push_str(&text[copied..start]);
            respelled.extend(
                text[start..end].trim_start_matches("r#").chars().map(|c| respell(c).unwrap_or(c)),
            );
            copied = end;
        }
        // Comments and indentation would keep it mostly ASCII.
        let tokens = (self.contenders[0].list)(&respelled);
        let words: Vec<_> = tokens.iter().map(|&[_, start, end]| &respelled[start..end]).collect();
        let lines = words.chunk_by(|a, _| !matches!(*a, ";" | "{" | "}"));
        let lines = lines.map(|line| line.join(" ") + "\n");
        let text: String = lines
            .filter(|it| it.bytes().filter(|it| !it.is_ascii()).count() * 2 > it.len())
            .collect();
        self.variant("mostly non-ASCII", vec![text])
    }
}

/// Each workload, or why it is left out.
pub fn all(extra: &[PathBuf]) -> Vec<Result<Workload, String>> {
    let source = Some("C, Rust and Squirrel");
    let c = of_files("C", source, inputs::c());
    let rust = of_files("Rust", source, inputs::rust());
    let mut uses = Vec::new();
    if let (Ok(rust), Ok(files)) = (&rust, inputs::rust()) {
        let is_table =
            |file: &PathBuf| file.parent().is_some_and(|it| it.ends_with("unicode_tables"));
        let tables: Vec<_> = files.into_iter().filter(is_table).collect();
        uses.extend(
            read(&tables).map(|text| rust.variant("tables of character literals", vec![text])),
        );
    }
    uses.extend(rust.as_ref().map(Workload::non_ascii));
    let mut all = vec![c, rust, of_files("Squirrel", source, inputs::squirrel())];
    match inputs::json() {
        Ok(files) => all.extend(files.iter().map(|file| of_file(file, Some("JSON")))),
        Err(reason) => all.push(Err(format!("JSON: {reason}"))),
    }
    all.extend(uses.into_iter().map(Ok));
    all.extend(extra.iter().map(|file| of_file(file, None)));
    all
}
