//! Results as JUnit XML, which CI services show.

use std::io::{self, Write};

use super::{Outcome, Verdict};
use crate::output::Markup;

pub fn write(outcomes: &[Outcome], out: &mut impl Write) -> io::Result<()> {
    let totals = format!(
        r#"name="dotpanel" tests="{}" failures="{}" errors="0" time="{:.3}""#,
        outcomes.len(),
        outcomes.iter().filter(|outcome| outcome.failed()).count(),
        outcomes.iter().map(|outcome| outcome.time.as_secs_f64()).sum::<f64>(),
    );
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, "<testsuites {totals}>\n  <testsuite {totals}>")?;
    for Outcome { name, verdict, time } in outcomes {
        let (name, time) = (Markup(name), time.as_secs_f64());
        write!(
            out,
            r#"    <testcase classname="dotpanel" name="{name}" file="{name}" time="{time:.3}""#
        )?;
        let (message, details) = match verdict {
            Verdict::Differs { summary, details } => (summary.as_str(), details),
            Verdict::Broken(errors) => (errors.lines().next().unwrap_or_default(), errors),
            Verdict::Passed { .. } | Verdict::Accepted(_) => {
                writeln!(out, "/>")?;
                continue;
            }
        };
        writeln!(
            out,
            ">\n      <failure message=\"{}\">{}</failure>",
            Markup(message),
            Markup(details)
        )?;
        writeln!(out, "    </testcase>")?;
    }
    writeln!(out, "  </testsuite>\n</testsuites>")
}
