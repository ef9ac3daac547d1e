//! The version of the header and of the library.

use std::ffi::c_char;

/// The first part of this header's version.
pub const EDSM_VERSION_MAJOR: u32 = 0;
/// The second part of this header's version.
pub const EDSM_VERSION_MINOR: u32 = 1;
/// The third part of this header's version.
pub const EDSM_VERSION_PATCH: u32 = 0;
/// This header's version as one number, for comparisons.
pub const EDSM_VERSION_NUMBER: u32 =
    EDSM_VERSION_MAJOR * 1_000_000 + EDSM_VERSION_MINOR * 1000 + EDSM_VERSION_PATCH;

// cbindgen reads only literals, so the compiler checks them against Cargo.toml.
const _: () = assert!(
    matches!(u32::from_str_radix(env!("CARGO_PKG_VERSION_MAJOR"), 10), Ok(EDSM_VERSION_MAJOR))
        && matches!(
            u32::from_str_radix(env!("CARGO_PKG_VERSION_MINOR"), 10),
            Ok(EDSM_VERSION_MINOR)
        )
        && matches!(
            u32::from_str_radix(env!("CARGO_PKG_VERSION_PATCH"), 10),
            Ok(EDSM_VERSION_PATCH)
        ),
    "the EDSM_VERSION_ constants differ from Cargo.toml"
);

/// The version of the library that is running, such as "1.2.3".
///
/// Owns: the string is static.
/// Fails: never.
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The running library's EDSM_VERSION_NUMBER. It has all that this header declares if its number
/// is not lower than the header's.
///
/// Owns: nothing.
/// Fails: never.
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_version_number() -> u32 {
    EDSM_VERSION_NUMBER
}
