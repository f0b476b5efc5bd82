//! Takes the one optimised object out of Cargo's archive. The other members would replace the
//! firmware's own `memcpy`, `strlen` and float routines.

use std::io::Cursor;

use ar_archive_writer::{
    ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember, write_archive_to_stream,
};
use object::read::archive::ArchiveFile;
use object::{Object, ObjectSymbol};

use crate::Result;

const MEMBER: &str = "dotpanel-";

/// An archive of the object in `whole` that has the functions of `prefix`, and nothing else.
pub(super) fn repack(
    whole: &[u8],
    prefix: &str,
    fingerprint: &str,
    triple: &str,
) -> Result<Vec<u8>> {
    let unreadable =
        |error: object::Error| format!("cannot read the library that Cargo built: {error}");
    let archive = ArchiveFile::parse(whole).map_err(unreadable)?;
    let member = archive.members().flatten().find(|member| member.name().starts_with(b"glue-"));
    let object = member
        .ok_or("the library that Cargo built lacks the panel")?
        .data(whole)
        .map_err(unreadable)?;
    let (file, start) = (object::File::parse(object).map_err(unreadable)?, format!("{prefix}_"));
    let mut exported =
        file.symbols().filter(|it| it.is_global() && !it.is_undefined() && !it.is_weak());
    // Some systems put a `_` before each name of C. Those that start with `__` are the compiler's constants.
    let is_own =
        |name: &str| name.trim_start_matches('_').starts_with(&start) || name.starts_with("__xmm@");
    if let Some(stray) = exported.find(|it| !it.name().is_ok_and(is_own)) {
        return Err(format!(
            "this Rust leaves `{}` visible in the library, where it could clash with the firmware\n\
             help: export with Rust {}",
            stray.name().unwrap_or_default(),
            env!("CARGO_PKG_RUST_VERSION")
        ));
    }
    let kind = match triple {
        _ if triple.contains("apple") => ArchiveKind::Darwin,
        _ if triple.ends_with("msvc") => ArchiveKind::Coff,
        _ => ArchiveKind::Gnu,
    };
    let members = [NewArchiveMember::new(object, &DEFAULT_OBJECT_READER, member_name(fingerprint))];
    let mut bytes = Cursor::new(Vec::new());
    write_archive_to_stream(&mut bytes, &members, kind, false, None)
        .map_err(|error| format!("cannot pack the library: {error}"))?;
    Ok(bytes.into_inner())
}

fn member_name(fingerprint: &str) -> String {
    format!("{MEMBER}{fingerprint}.o")
}

fn has_member(archive: &[u8], start: &str) -> bool {
    let members = ArchiveFile::parse(archive).into_iter().flat_map(|it| it.members());
    members.take(1).flatten().any(|member| member.name().starts_with(start.as_bytes()))
}

/// Whether an export made `archive`.
pub(crate) fn is_exported(archive: &[u8]) -> bool {
    has_member(archive, MEMBER)
}

/// Whether it made that of the glue with this `fingerprint`.
pub(crate) fn is_from(archive: &[u8], fingerprint: &str) -> bool {
    has_member(archive, &member_name(fingerprint))
}
