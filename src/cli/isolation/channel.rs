//! The socket between the command and a worker, and the messages on it.
//!
//! The worker's end is its standard error, where the runtime also writes why it panics or aborts. So each message starts
//! with a random marker, which no such text and no spec can imitate.

use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, Read};

use super::wire::Wire;

/// The line that starts each message of one channel.
#[derive(Clone)]
pub struct Marker(pub String);

impl Marker {
    pub fn random() -> Marker {
        Marker(format!("{:016x}\n", RandomState::new().hash_one(())))
    }

    /// The bytes of a message: the marker, a length and the value.
    pub fn message(&self, value: &impl Wire) -> Vec<u8> {
        let mut body = Vec::new();
        value.put(&mut body);
        [self.0.as_bytes(), &(body.len() as u64).to_le_bytes(), &body].concat()
    }

    /// Reads the next message, and adds any text before it to `stray`. `None` if the other process has gone.
    pub fn receive<T: Wire>(&self, input: &mut impl BufRead, stray: &mut Vec<u8>) -> Option<T> {
        while !stray.ends_with(self.0.as_bytes()) {
            input.read_until(b'\n', stray).ok().filter(|count| *count > 0)?;
        }
        stray.truncate(stray.len() - self.0.len());
        let (mut length, mut body) = ([0; size_of::<u64>()], Vec::new());
        input.read_exact(&mut length).ok()?;
        input.take(u64::from_le_bytes(length)).read_to_end(&mut body).ok()?;
        T::take(&mut &body[..])
    }
}

/// The command's end and the worker's end of a new channel. A read of the worker's end gives up after a short time, so
/// that the worker can look at its clock.
#[cfg(unix)]
pub fn pair() -> io::Result<[File; 2]> {
    let (ours, theirs) = std::os::unix::net::UnixStream::pair()?;
    theirs.set_read_timeout(Some(std::time::Duration::from_millis(250)))?;
    Ok([ours, theirs].map(|end| std::os::fd::OwnedFd::from(end).into()))
}

/// The worker's end, for reading.
#[cfg(unix)]
pub fn inherited() -> io::Result<File> {
    Ok(std::os::fd::AsFd::as_fd(&io::stderr()).try_clone_to_owned()?.into())
}

#[cfg(not(unix))]
pub fn pair() -> io::Result<[File; 2]> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(unix))]
pub fn inherited() -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}
