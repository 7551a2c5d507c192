//! Number, time and template formats.
