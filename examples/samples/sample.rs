/* The longer of two words. /* Ties go to the first. */ */
fn longer<'a>(first: &'a str, second: &'a str) -> &'a str {
    if second.len() > first.len() { second } else { first }
}

fn main() {
    let r#type = r#"a "raw" string"#;
    'words: for n in 0..=0x0F_u8 {
        println!("{} {}\n", longer(r#type, "two"), 1.5e3 / f64::from(n));
        if n == b'\x07' || 'é'.is_ascii() {
            break 'words;
        }
    }
}
