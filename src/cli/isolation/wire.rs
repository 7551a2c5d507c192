//! The binary form in which values pass between the command and its workers. Unlike JSON, it keeps any file name.

use std::ops::Range;
use std::path::PathBuf;

use crate::cli::specs::SpecFile;
use crate::diagnostic::{Diagnostic, Location, Severity};
use crate::snapshot::{Difference, GoldenResult, Verdict};

/// A longer text is cut. The command copies a text to escape it, and a spec must not make it run out of memory.
const MAX_TEXT_BYTES: usize = 8 << 20;

/// A value that can be sent to another process of the same program.
pub trait Wire: Sized {
    fn put(&self, out: &mut Vec<u8>);

    /// Reads a value from the start of `input`, and moves past it. `None` if the input is cut short or damaged.
    fn take(input: &mut &[u8]) -> Option<Self>;
}

/// Implements [`Wire`] for a struct, given its fields, or for an enum, given its variants and a number for each.
macro_rules! wire {
    (struct $name:ty { $($field:ident),* }) => {
        impl Wire for $name {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$field.put(out);)*
            }

            fn take(input: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: Wire::take(input)?),* })
            }
        }
    };
    (enum $name:ident $(<$item:ident>)? { $($tag:literal $variant:ident $(($($field:ident),*))?),* }) => {
        impl $(<$item: Wire>)? Wire for $name $(<$item>)? {
            fn put(&self, out: &mut Vec<u8>) {
                match self {
                    $(Self::$variant $(($($field),*))? => {
                        out.push($tag);
                        $($($field.put(out);)*)?
                    })*
                }
            }

            fn take(input: &mut &[u8]) -> Option<Self> {
                match u8::take(input)? {
                    $($tag => {
                        $($(let $field = Wire::take(input)?;)*)?
                        Some(Self::$variant $(($($field),*))?)
                    })*
                    _ => None,
                }
            }
        }
    };
}
pub(super) use wire;

/// Implements [`Wire`] for a type by converting it to and from one that has it.
macro_rules! wire_as {
    ($($name:ty, $sent:ty, $to:expr, $from:expr;)*) => {$(
        impl Wire for $name {
            fn put(&self, out: &mut Vec<u8>) {
                let to: fn(&Self) -> $sent = $to;
                to(self).put(out);
            }

            fn take(input: &mut &[u8]) -> Option<Self> {
                <$sent>::take(input).and_then($from)
            }
        }
    )*};
}

wire_as! {
    bool, u8, |flag| u8::from(*flag), |byte| Some(byte != 0);
    usize, u64, |count| *count as u64, |count| count.try_into().ok();
    f64, u64, |number| number.to_bits(), |bits| Some(f64::from_bits(bits));
    String, Vec<u8>, |text| bounded(text).into_bytes(), |bytes| String::from_utf8(bytes).ok();
    PathBuf, Vec<u8>, |path| path.as_os_str().as_encoded_bytes().to_vec(), path_from;
}

wire!(enum Option<T> { 0 None, 1 Some(value) });
wire!(enum Severity { 0 Warning, 1 Failure, 2 Error });
wire!(enum Verdict { 0 Same, 1 Written, 2 Different(difference) });
wire!(struct Range<usize> { start, end });
wire!(struct Location { file, line, column, excerpt, highlight });
wire!(struct SpecFile { path, name });
wire!(struct GoldenResult { path, verdict });
wire!(struct Difference { findings, expected, actual, difference });

impl Wire for () {
    fn put(&self, _: &mut Vec<u8>) {}

    fn take(_: &mut &[u8]) -> Option<()> {
        Some(())
    }
}

impl Wire for u8 {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    fn take(input: &mut &[u8]) -> Option<u8> {
        input.split_off_first().copied()
    }
}

impl Wire for u64 {
    fn put(&self, out: &mut Vec<u8>) {
        out.extend(self.to_le_bytes());
    }

    fn take(input: &mut &[u8]) -> Option<u64> {
        Some(u64::from_le_bytes(input.split_off(..size_of::<u64>())?.try_into().ok()?))
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.len().put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn take(input: &mut &[u8]) -> Option<Vec<T>> {
        (0..usize::take(input)?).map(|_| T::take(input)).collect()
    }
}

/// A diagnostic is sent once it has been located, so its span stays behind.
impl Wire for Diagnostic {
    fn put(&self, out: &mut Vec<u8>) {
        self.severity().put(out);
        self.message().to_owned().put(out);
        self.location().cloned().put(out);
        self.hints().to_vec().put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Diagnostic> {
        let bare = Diagnostic::new(Severity::take(input)?, String::take(input)?);
        let located = <Option<Location> as Wire>::take(input)?.into_iter().fold(bare, Diagnostic::located);
        Some(Vec::<String>::take(input)?.into_iter().fold(located, Diagnostic::hint))
    }
}

fn bounded(text: &str) -> String {
    let (kept, rest) = text.split_at(text.floor_char_boundary(MAX_TEXT_BYTES));
    if rest.is_empty() { kept.to_owned() } else { format!("{kept}... ({} more bytes)", rest.len()) }
}

fn path_from(bytes: Vec<u8>) -> Option<PathBuf> {
    #[cfg(unix)]
    return Some(<std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into());
    #[cfg(not(unix))]
    return String::from_utf8(bytes).ok().map(PathBuf::from);
}
