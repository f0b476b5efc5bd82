//! Paths from URIs, and back.

use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The path of a `file:` URI. Any other, such as `untitled:1`, is its own path.
pub fn to_path(uri: &str) -> String {
    let Some(rest) = uri.strip_prefix("file:") else { return uri.to_owned() };
    let is_local = |rest: &&str| rest.starts_with('/');
    let local = ["//localhost", "//"].iter().find_map(|it| rest.strip_prefix(it).filter(is_local));
    let mut path = percent_decode_str(local.unwrap_or(rest)).decode_utf8_lossy().into_owned();
    // Clients differ in the case of a drive's letter.
    if let [b'/', letter, b':', ..] = path.as_bytes()
        && letter.is_ascii_alphabetic()
    {
        path[1..2].make_ascii_lowercase();
        if cfg!(windows) {
            path.remove(0);
        }
    }
    path
}

/// The URI of the absolute `path`.
pub fn from_path(path: &Path) -> String {
    let path = tidy(path).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let start = match path.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    format!("{start}{}", utf8_percent_encode(&path, ESCAPED))
}

/// What tells a file from others, since several paths can lead to one. It need not exist.
pub fn identity(path: &Path) -> PathBuf {
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    let real = || path.canonicalize().ok().or_else(in_real_folder);
    path.is_absolute().then(real).flatten().unwrap_or_else(|| tidy(path))
}

/// `path` without `..`.
fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => _ = tidy.pop(),
            _ => tidy.push(component),
        }
    }
    tidy
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_gives_the_path() {
        let drive = if cfg!(windows) { "c:/ui/a.ron" } else { "/c:/ui/a.ron" };
        for (uri, path) in [
            ("file:///my%20ui/caf%C3%A9%2B%23.ron", "/my ui/café+#.ron"),
            ("file:///my ui/café+.ron", "/my ui/café+.ron"),
            ("file://localhost/a.ron", "/a.ron"),
            ("file:/a.ron", "/a.ron"),
            ("file://server/share/a.ron", "//server/share/a.ron"),
            ("file:///C:/ui/a.ron", drive),
            ("file:///c%3A/ui/a.ron", drive),
            ("untitled:Untitled-1", "untitled:Untitled-1"),
        ] {
            assert_eq!(to_path(uri), path);
        }
    }

    #[test]
    fn a_path_is_tidied_and_escaped() {
        assert_eq!(from_path(Path::new("/my ui/x/../é#.ron")), "file:///my%20ui/%C3%A9%23.ron");
        assert_eq!(from_path(Path::new("c:/ui/a.ron")), "file:///c%3A/ui/a.ron");
    }
}
