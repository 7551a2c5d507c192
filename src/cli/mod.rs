//! Flags, printing, progress and exit status.
