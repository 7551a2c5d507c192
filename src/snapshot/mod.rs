//! Goldens, differences and reports.
