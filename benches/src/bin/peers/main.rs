//! Scanning speed beside the peers: `benches/run peers [--only TEXT] [--logos] [FILE...]`.

mod ours;
mod workloads;

use bench_peers::uses::{Contender, Token};
use lexgen_benches::timing::{Rounds, geometric_mean, time_each};
use std::collections::BTreeMap;
use std::path::PathBuf;
use workloads::Workload;

const PEERS: [&str; 4] = ["logos", "re2c", "osa1", "rustc"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut only, mut extra) = (String::new(), Vec::new());
    let mut logos_alone = false;
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--only" => only = arguments.next().ok_or("--only needs part of a name")?,
            "--logos" => logos_alone = true,
            _ => extra.push(PathBuf::from(argument)),
        }
    }
    let mut left_out = Vec::new();
    left_out.extend(bench_peers::RE2C[0].is_none().then(|| "re2c: it is not installed".to_owned()));
    let (mut groups, mut scaling) = (BTreeMap::<_, Vec<f64>>::new(), None);

    println!("| Input | MB | lexgen MB/s | × {} |", PEERS.join(" | × "));
    println!("|---|--:|--:|{}", "--:|".repeat(PEERS.len()));
    for workload in workloads::all(&extra) {
        let Ok(mut workload) = workload.map_err(|reason| left_out.push(reason)) else { continue };
        if !workload.name.contains(&only) {
            continue;
        }
        workload.contenders.truncate(if logos_alone { 2 } else { usize::MAX });
        if let Err(difference) = compare(&mut workload, &mut left_out) {
            // The generators recover differently from errors, which only extra files can have.
            assert!(workload.group.is_none() && !extra.is_empty(), "{difference}");
            left_out.push(difference);
            continue;
        }
        let (seconds, peers) = measure(&workload);
        let megabytes = workload.texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let cells =
            PEERS.map(|peer| peers.get(peer).map_or(String::new(), |ratio| format!("{ratio:.2}")));
        println!(
            "| {} | {megabytes:.2} | {:.0} | {} |",
            workload.name,
            megabytes / seconds,
            cells.join(" | ")
        );
        if let Some(group) = workload.group {
            groups.entry(group).or_default().push(peers["logos"]);
        }
        scaling = scaling.or_else(|| Some(scale(&workload)));
    }

    println!();
    for (group, ratios) in groups {
        let mean = geometric_mean(&ratios);
        println!("{group}: geometric mean {mean:.2} times logos");
    }
    scaling.iter().for_each(|line| println!("{line}"));
    left_out.iter().for_each(|reason| println!("left out: {reason}"));
    Ok(())
}

/// re2c reads up to a NUL.
fn input_for(contender: &Contender, text: &str) -> String {
    if contender.name == "re2c" { format!("{text}\0") } else { text.into() }
}

/// Splits what rustc's lexer and the benchmark's rules group differently: punctuation, `1.`, and a
/// string with a suffix.
fn boundaries(text: &str, tokens: Vec<Token>) -> Vec<Token> {
    let split = |[_, start, end]: Token| match &text.as_bytes()[start..end] {
        all if all.iter().all(|it| it.is_ascii_punctuation() && !b"_\"'".contains(it)) => {
            (start..end).map(|at| [0, at, at + 1]).collect()
        }
        [b'0'..=b'9', .., b'.'] => vec![[0, start, end - 1], [0, end - 1, end]],
        all @ [b'"', .., b'0'..=b'z'] => {
            let suffix = start + all.iter().rposition(|&it| it == b'"').map_or(0, |at| at + 1);
            vec![[0, start, suffix], [0, suffix, end]]
        }
        _ => vec![[0, start, end]],
    };
    tokens.into_iter().flat_map(split).collect()
}

/// Checks every contender's tokens against lexgen's. A peer other than logos that differs is
/// dropped from the workload, and named.
fn compare(workload: &mut Workload, left_out: &mut Vec<String>) -> Result<(), String> {
    let ours = workload.contenders[0];
    let difference = |peer: &Contender, text: &String| {
        let (mut expected, mut actual) = ((ours.list)(text), (peer.list)(&input_for(peer, text)));
        if peer.name == "rustc" {
            (expected, actual) = (boundaries(text, expected), boundaries(text, actual));
        }
        let at =
            (0..expected.len().max(actual.len())).find(|&at| expected.get(at) != actual.get(at))?;
        let (peer, name, ours, theirs) =
            (peer.name, &workload.name, expected.get(at), actual.get(at));
        Some(format!("{peer} on {name}: its token {at} is {theirs:?}, and ours {ours:?}"))
    };
    let mut agreeing = vec![ours];
    for peer in &workload.contenders[1..] {
        match workload.texts.iter().find_map(|text| difference(peer, text)) {
            Some(difference) if peer.name == "logos" => return Err(difference),
            Some(difference) => left_out.push(difference),
            None => agreeing.push(*peer),
        }
    }
    workload.contenders = agreeing;
    Ok(())
}

/// lexgen's median time, and for each peer the median of its time over lexgen's in the same round.
fn measure(workload: &Workload) -> (f64, BTreeMap<&'static str, f64>) {
    let rounds =
        if workload.texts.iter().map(String::len).sum::<usize>() > 3_000_000 { 15 } else { 41 };
    let prepare = |it: &Contender| {
        let texts: Vec<_> = workload.texts.iter().map(|text| input_for(it, text)).collect();
        (it.sum, texts)
    };
    let runs: Vec<_> = workload.contenders.iter().map(prepare).collect();
    let time = |(run, texts): &(fn(&str) -> usize, Vec<String>)| time_each(texts, |it| run(it));
    let rounds = Rounds::run(rounds, || runs.iter().map(time));
    let peers = workload.contenders.iter().enumerate();
    (rounds.seconds(0), peers.map(|(at, peer)| (peer.name, rounds.ratio(0, at))).collect())
}

fn scale(workload: &Workload) -> String {
    let (run, text) = (workload.contenders[0].sum, &workload.texts[0]);
    let tenfold = text.repeat(10);
    let ratio = Rounds::run(5, || [text, &tenfold].map(|it| time_each([&**it], run))).ratio(0, 1);
    format!("{}, ten times over: {ratio:.1} times the time", workload.name)
}
