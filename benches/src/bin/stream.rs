//! Lexes 1 GB of JSON through a `Reader`, and reports the peak memory: `benches/run stream`.

use lexgen_examples::json::Token;
use std::io::Read;

const RECORD: &[u8] =
    r#"{"id": 1234, "name": "Reykjavík \"harbour\"", "at": [64.15, -21.94], "open": true},
"#
    .as_bytes();
const TOKENS_IN_RECORD: usize = 22;
const RECORDS: usize = 1_000_000_000_usize.div_ceil(RECORD.len());

/// The record again and again, from this offset.
struct Records(usize);

impl Read for Records {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let len = buffer.len().min(RECORDS * RECORD.len() - self.0);
        let bytes = RECORD.iter().cycle().skip(self.0 % RECORD.len());
        buffer[..len].iter_mut().zip(bytes).for_each(|(slot, byte)| *slot = *byte);
        self.0 += len;
        Ok(len)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut reader = lexgen_runtime::Reader::<Token, _>::new(Records(0));
    let (mut tokens, mut end) = (0, 0);
    while let Some(item) = reader.next_token() {
        (tokens, end) = (tokens + 1, item?.1.end);
    }
    assert_eq!((tokens, end + 1), (RECORDS * TOKENS_IN_RECORD, RECORDS * RECORD.len()));
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))
        .unwrap_or("unknown without /proc");
    println!("{tokens} tokens in {end} bytes; peak resident memory: {}", peak.trim());
    Ok(())
}
