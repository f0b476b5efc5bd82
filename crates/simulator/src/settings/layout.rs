//! Telling from an image what memory it came from.

use std::fmt::{self, Display, Formatter};

use dotpanel_compiler::Problem;
use dotpanel_store::eeprom::Signature;
use dotpanel_store::nor_flash::items_in_place;

/// The words of flash that the store supports.
pub const WORDS: [usize; 6] = [1, 2, 4, 8, 16, 32];
const SMALLEST_PAGE: usize = 64;
const LARGEST_PAGE: usize = 256 << 10;

/// How settings lie in an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// As on an EEPROM.
    Eeprom {
        /// The version of the format, or `None` if the image is blank.
        format: Option<u8>,
        /// The length of the range, which starts the image.
        bytes: usize,
    },
    /// As on NOR flash.
    Flash {
        /// The bytes that are erased at once.
        page: usize,
        /// Those that are written at once.
        word: usize,
    },
}

/// What the user has said of a flash.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sizes {
    /// The bytes that are erased at once.
    pub page: Option<usize>,
    /// Those that are written at once.
    pub word: Option<usize>,
}

/// The layouts that an image may have. A flash that is still on its first page has several.
pub(super) struct Guess {
    pub layouts: Vec<Layout>,
    pub has_entries: bool,
}

impl Display for Layout {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Layout::Eeprom { format: None, bytes } => write!(f, "{bytes} blank bytes"),
            Layout::Eeprom { format: Some(format), bytes } => {
                write!(f, "{bytes} bytes of EEPROM, in format {format}")
            }
            Layout::Flash { word, .. } => write!(f, "flash with {word}-byte words, in format 1"),
        }
    }
}

pub(super) fn guess(image: &[u8], sizes: Sizes) -> Result<Guess, Problem> {
    let is_flash = sizes.page.or(sizes.word).is_some();
    let is_all = |blank: u8| !image.is_empty() && image.iter().all(|&byte| byte == blank);
    if let Some(signature) = Signature::of(image) {
        let help = "leave out `--page` and `--word`, which are for flash";
        return if is_flash {
            Err(Problem::new("is from an EEPROM", help))
        } else {
            eeprom(image, signature)
        };
    }
    let blank = match sizes {
        Sizes { page: Some(page), word: Some(word) } if is_all(0xFF) => {
            whole_pages(image, vec![(page, word)])?
        }
        _ if is_flash && is_all(0xFF) => {
            let help = "give both `--page` and `--word`: the driver's ERASE_SIZE and WRITE_SIZE";
            return Err(Problem::new("is blank, so it does not tell the flash's sizes", help));
        }
        _ if !is_flash && (is_all(0xFF) || is_all(0)) => {
            vec![Layout::Eeprom { format: None, bytes: image.len() }]
        }
        _ => return Ok(Guess { layouts: flash(image, sizes)?, has_entries: true }),
    };
    Ok(Guess { layouts: blank, has_entries: false })
}

fn eeprom(image: &[u8], signature: Signature) -> Result<Guess, Problem> {
    let Signature { format, bytes, has_entries } = signature;
    if bytes > image.len() {
        let (len, least) = (image.len(), if format == 1 { "at least " } else { "" });
        let message = format!("is truncated: it has {len} bytes of {least}{bytes}");
        return Err(Problem::new(message, "dump the whole range of the settings"));
    }
    let bytes = if format == 1 { image.len() } else { bytes };
    Ok(Guess { layouts: vec![Layout::Eeprom { format: Some(format), bytes }], has_entries })
}

/// The sizes under which the most items lie where they should.
fn flash(image: &[u8], sizes: Sizes) -> Result<Vec<Layout>, Problem> {
    let score = |(page, word): (usize, usize)| -> usize {
        let used = image.chunks(page).map(|page| without_blank_end(page, word));
        used.map(|page| items_in_place(page, word)).sum()
    };
    let pages = (SMALLEST_PAGE.ilog2()..=LARGEST_PAGE.ilog2()).map(|bits| 1 << bits);
    let all = pages.chain(sizes.page).flat_map(|page| WORDS.map(|word| (page, word)));
    let scored = Vec::from_iter(all.map(|it| (score(it), it)));
    let best = scored.iter().map(|&(score, _)| score).max().filter(|&best| best > 0);
    let best = best.ok_or_else(|| foreign(image))?;
    let likely = Vec::from_iter(scored.iter().filter(|it| it.0 == best).map(|it| it.1));
    let agrees = |&(page, word): &(usize, usize)| {
        sizes.page.is_none_or(|it| it == page) && sizes.word.is_none_or(|it| it == word)
    };
    match Vec::from_iter(likely.iter().copied().filter(agrees)) {
        agreed if agreed.is_empty() => {
            let message = "is from a flash with other sizes than those given";
            Err(Problem::new(message, format!("it reads best with {}", flags_for(&likely))))
        }
        agreed => whole_pages(image, agreed),
    }
}

/// A flash that is still on its first page does not tell how large that is.
fn flags_for(likely: &[(usize, usize)]) -> String {
    let (page, word) = likely[0];
    if likely.iter().all(|it| it.0 == page) {
        format!("`--page {page} --word {word}`")
    } else {
        format!("`--word {word}`, and a `--page` of {page} or more: the driver's ERASE_SIZE")
    }
}

impl Layout {
    /// The offset in `image` of the first page that is neither blank nor holds settings.
    pub(super) fn foreign_page(self, image: &[u8]) -> Option<usize> {
        let Layout::Flash { page, word } = self else { return None };
        let is_foreign = |bytes: &[u8]| {
            let between_marks = bytes.get(word..page.saturating_sub(word)).unwrap_or_default();
            between_marks.iter().any(|&byte| byte != 0xFF) && items_in_place(bytes, word) == 0
        };
        image.chunks(page).position(is_foreign).map(|index| index * page)
    }
}

/// It keeps room for the padding of a last item, and for the closing mark.
fn without_blank_end(page: &[u8], word: usize) -> &[u8] {
    let used = page.iter().rposition(|&byte| byte != 0xFF).map_or(0, |last| last + 1);
    &page[..page.len().min(used + size_of::<u32>() + 2 * word)]
}

fn whole_pages(image: &[u8], sizes: Vec<(usize, usize)>) -> Result<Vec<Layout>, Problem> {
    let len = image.len();
    let fitting = sizes.into_iter().filter(|&(page, _)| len.is_multiple_of(page) && len > page);
    let layouts = Vec::from_iter(fitting.map(|(page, word)| Layout::Flash { page, word }));
    if layouts.is_empty() {
        let message = format!("is truncated: its {len} bytes are not two or more pages of flash");
        return Err(Problem::new(message, "give the whole range of the settings"));
    }
    Ok(layouts)
}

fn foreign(image: &[u8]) -> Problem {
    match image {
        [] => Problem::new("is empty", "dump the range of the settings as raw bytes"),
        [b':', rest @ ..] if rest.is_ascii() => Problem::new(
            "is Intel HEX, not raw bytes",
            "convert it with `objcopy -I ihex -O binary --gap-fill 0xFF`",
        ),
        _ => Problem::new(
            "holds foreign bytes: it has no header or item of dotpanel's settings",
            "if it is a dump of a whole chip, say with `--range` where the settings lie",
        ),
    }
}
