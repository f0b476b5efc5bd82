//! Wording that many messages share.

use super::Problem;

/// More names than this are no help in a message.
const MOST_LISTED: usize = 24;

/// The problem of a `kind` of thing that has no such `name`, with the likeliest one as the help.
pub fn unknown_name<'n>(
    kind: &str,
    name: &str,
    known: impl IntoIterator<Item = &'n str>,
) -> Problem {
    let known: Vec<&str> = known.into_iter().collect();
    let help = match closest(name, known.iter().copied()) {
        Some(likely) => format!("did you mean `{likely}`?"),
        None if known.is_empty() => format!("there is no {kind} here to choose from"),
        None => format!("use {}", listing(&known)),
    };
    Problem::new(format!("unknown {kind} `{name}`"), help)
}

/// The one of `known` that `name` is most likely a slip for.
pub(crate) fn closest<'n>(name: &str, known: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    let name = name.to_lowercase();
    let length = Some(name.chars().count()).filter(|&length| length <= crate::limits::MAX_NAME)?;
    let tolerance = (length / 3).max(1) + usize::from(length == 5);
    known
        .filter_map(|candidate| {
            let lower = candidate.to_lowercase();
            let extends = length.min(lower.len()) >= 3
                && (lower.starts_with(&name) || name.starts_with(&lower));
            let near = length.abs_diff(lower.chars().count()) <= tolerance;
            let distance = (extends || near).then(|| strsim::osa_distance(&name, &lower))?;
            (extends || distance <= tolerance.min(length.saturating_sub(1)))
                .then_some((distance, candidate))
        })
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// "`a`, `b` or `c`".
pub(crate) fn listing(names: &[&str]) -> String {
    let mut quoted: Vec<String> =
        names.iter().take(MOST_LISTED).map(|name| format!("`{name}`")).collect();
    if names.len() > MOST_LISTED {
        quoted.push(format!("one of {} more", names.len() - MOST_LISTED));
    }
    match quoted.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
        None => String::new(),
    }
}

/// "1 cell", "2 cells".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
