//! Files and rows to typed columns.
