//! The crawl, as the commands run it.

use dotpanel_compiler::Panel;
use dotpanel_simulator::Wiring;
use dotpanel_testing::Crawl;

use crate::failure::tell;
use crate::output::Progress;

/// Crawls `panel`, on the display of `wiring` if there is one, and warns of what it could not reach.
pub fn with_progress(panel: &Panel, wiring: Option<&Wiring>) -> Crawl {
    let crawl = {
        let mut progress = Progress::new();
        Crawl::of(panel, wiring, &mut |done, total| progress.show("crawling", done, total))
    };
    tell(&warnings(&crawl));
    crawl
}

pub fn warnings(crawl: &Crawl) -> String {
    let help = "its conditions may never hold together, or an action undoes them at once";
    let warning = |part| format!("warning: the crawl could not reach {part}\nhelp: {help}\n\n");
    crawl.missed.iter().map(warning).collect()
}
