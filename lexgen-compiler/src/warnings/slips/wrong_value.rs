//! `Int(u64) = "0x" (re("[0-9a-f]+") as digits)` gives 10 for `0x10`, and `Int(u64) = re("[0-9_]+")` fails on `1_000`.

use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::numbers::{self, Number, Reading, Sample, is_separator};
use crate::warnings::spelling::members;
use crate::warnings::subject::{Finding, PRINTABLE, Subject};
use lexgen_automata::grammar::quote_bytes;

const ACTION: &str = "convert the text in an action";

pub fn find(subject: &Subject<'_>, _: &Shapes) -> Vec<Finding> {
    (0..subject.grammar.rules.len()).filter_map(|rule| check(subject, rule)).collect()
}

fn check(subject: &Subject<'_>, rule: usize) -> Option<Finding> {
    let numbers = numbers::of(subject, rule);
    let is_given = subject.written.rules[rule].radix.is_some();
    numbers.iter().find_map(|number| {
        let meant = meant_radix(number, is_given).unwrap_or(number.reading.radix);
        let [what, example, otherwise] = wrong_base(subject, rule, number, meant)
            .or_else(|| no_number(subject, rule, number))?;
        subject.finding(
            rule,
            &what,
            &example,
            &options(&numbers, number, meant).unwrap_or(otherwise),
        )
    })
}

/// The first words of an example.
fn on(subject: &Subject<'_>, number: &Number<'_>, sample: &Sample) -> String {
    format!("on {}{}", quote_bytes(&subject.bytes(&sample.text)), subject.describe(number.scene))
}

/// For a number that is not read in the base that is `meant`: what is wrong, an example, and a cure for when
/// no option helps.
fn wrong_base(
    subject: &Subject<'_>,
    rule: usize,
    number: &Number<'_>,
    meant: u32,
) -> Option<[String; 3]> {
    let (sample, [wrong, right]) = misread(number, meant)?;
    let (name, radix, on) =
        (subject.name(rule), number.reading.radix, on(subject, number, &sample));
    Some([
        format!(
            "`{name}` reads its number in the base {radix}, but its pattern is for the base {meant}"
        ),
        format!("{on} the lexer gives the value {wrong}, and not {right}"),
        format!(
            "give each base a rule of its own, with `#[lexgen(radix = {meant})]` on this one; or {ACTION}"
        ),
    ])
}

/// The same for a number that has a text which does not convert.
fn no_number(subject: &Subject<'_>, rule: usize, number: &Number<'_>) -> Option<[String; 3]> {
    // A rule that takes any text at all is meant to leave the judgement to the conversion.
    if PRINTABLE.into_iter().all(|it| number.symbols.contains(&it)) {
        return None;
    }
    let sample = number.converted(&number.reading, false)?;
    let Reading { ty, radix, .. } = &number.reading;
    let (on, digits) = (on(subject, number, &sample), subject.literal(&sample.digits));
    let base = if *radix == 10 { String::new() } else { format!(" in the base {radix}") };
    Some([
        format!("`{}` has no action, and matches text that is no number", subject.name(rule)),
        format!("{on} the lexer gives an error, since {digits} is no `{ty}`{base}"),
        wider_type(number).unwrap_or_else(|| narrower(subject, rule, number)),
    ])
}

/// The base that the prefix of a number shows. Unless a base `is_given`, the number's digits can show one too.
fn meant_radix(number: &Number<'_>, is_given: bool) -> Option<u32> {
    let has = |symbols: &str| symbols.chars().filter(|it| number.symbols.contains(it)).count();
    if number.reading.is_float()
        || (number.capture.is_none() && has("0123456789") == 10 && has("xXbBoOfF") == 0)
    {
        return None;
    }
    let shortest = number.shortest()?;
    let start = if number.capture.is_some() { shortest.before } else { shortest.digits };
    match start.to_ascii_lowercase().trim_start_matches(['+', '-']).get(..2) {
        Some("0x") => Some(16),
        Some("0o") => Some(8),
        Some("0b") => Some(2),
        // If only some texts have a prefix, the others are decimal.
        _ if is_given || has("xXoO") > 0 => None,
        _ => match (has("01"), has("234567"), has("89")) {
            (2, 6, 2) if has("abcdef").max(has("ABCDEF")) == 6 && has("gG") == 0 => {
                // The pattern may subtract the letters again.
                number.find(false, |&has, it| has || "fF".contains(it), |&has, _| has).map(|_| 16)
            }
            (2, 6, 0) => Some(8),
            (2, 0, 0) => Some(2),
            _ => None,
        },
    }
}

/// A token that has one value as the rule reads it and another in the base `radix`, with those values.
fn misread(number: &Number<'_>, radix: u32) -> Option<(Sample, [i128; 2])> {
    // `1[0-7]` is for the numbers from 10 to 17. A pattern for another base lets its highest digit repeat.
    let run = match radix {
        _ if radix == number.reading.radix => return None,
        2 => "111",
        8 => "77",
        _ => "11",
    };
    let readings = [number.reading.clone(), Reading { radix, ..number.reading.clone() }];
    let values =
        |it: &Sample| Some([readings[0].value(&it.digits)?, readings[1].value(&it.digits)?]);
    let watcher = |&count: &usize, symbol| run.len().min(count + usize::from(run.contains(symbol)));
    let sample =
        number.find(0, watcher, |&count, it| count == run.len() && values(it).is_some())?;
    values(&sample).map(|it| (sample, it))
}

/// The options `radix` and `ignore`, if those make all the numbers of the rule convert.
fn options(all: &[Number<'_>], number: &Number<'_>, radix: u32) -> Option<String> {
    let mut reading = Reading { radix, ..number.reading.clone() };
    let extra: Vec<_> = number
        .symbols
        .iter()
        .copied()
        .filter(|&it| !reading.knows(it) && !it.is_ascii_digit())
        .collect();
    let shortest = number.shortest()?.digits.to_ascii_lowercase();
    // If only some texts have a prefix such as `0x`, the rule is for several bases. A letter of a unit is no digit.
    let is_prefix = |it: &char| shortest.contains(it.to_ascii_lowercase());
    let is_harmless =
        |it: &char| is_separator(*it) || is_prefix(it) || (radix == 10 && !"xXoObB".contains(*it));
    // A comma before fewer than three digits is a decimal comma.
    let groups = |it: Sample| it.digits.rsplit_once(',').is_none_or(|(_, last)| last.len() >= 3);
    if !number.converted(&number.reading, false).is_none_or(groups)
        || !extra.iter().all(is_harmless)
        || (extra.is_empty() && radix == number.reading.radix)
    {
        return None;
    }
    reading.ignored = extra;
    let converts = |it: &Number<'_>| {
        let is_same_base = radix == it.reading.radix || meant_radix(it, false) == Some(radix);
        is_same_base
            && it
                .converted(&Reading { ty: it.reading.ty.clone(), ..reading.clone() }, false)
                .is_none()
    };
    let ignored: String = reading.ignored.iter().collect();
    let options = [
        (radix != 10).then(|| format!("radix = {radix}")),
        (!ignored.is_empty()).then(|| format!("ignore = {ignored:?}")),
    ];
    let options: Vec<_> = options.into_iter().flatten().collect();
    all.iter()
        .all(converts)
        .then(|| format!("make the rule's options `#[lexgen({})]`", options.join(", ")))
}

/// A type that holds every text of the number, where the text can have a sign or a fraction.
fn wider_type(number: &Number<'_>) -> Option<String> {
    let Reading { ty, radix, .. } = &number.reading;
    let mut types =
        [ty.replacen('u', "i", 1)].into_iter().chain((*radix == 10).then(|| "f64".into()));
    let converts = |ty: &String| {
        number.converted(&Reading { ty: ty.clone(), ..number.reading.clone() }, false).is_none()
    };
    types.find(|it| it != ty && converts(it)).map(|ty| format!("make the type `{ty}`"))
}

/// Advice that leaves the rule only the texts that convert.
fn narrower(subject: &Subject<'_>, rule: usize, number: &Number<'_>) -> String {
    let reading = &number.reading;
    if number.converted(reading, true).is_none() {
        return format!("capture only the digits, or {ACTION}");
    }
    let digits: String = ('0'..='z')
        .filter(|it| it.is_digit(reading.radix))
        .chain(reading.ignored.iter().copied())
        .collect();
    let digit = format!("[{}]", members(&digits));
    let valid = match reading.ty.as_bytes()[0] {
        b'f' => format!(r"[+-]?({digit}+\.?{digit}*|\.{digit}+)([eE][+-]?{digit}+)?"),
        b'i' => format!("[+-]?{digit}+"),
        _ => format!(r"\+?{digit}+"),
    };
    let (pattern, valid) = (&subject.written.rules[rule].pattern, subject.regex(&valid));
    let advice = match number.capture {
        Some(index) => format!(
            "narrow the capture `{}` with `& {valid}`",
            subject.grammar.rules[rule].captures[index].name
        ),
        None => format!("write the pattern as `{} & {valid}`", pattern.as_minuend()),
    };
    format!("{advice}, and give any other form of number a rule of its own; or {ACTION}")
}
