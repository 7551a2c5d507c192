//! The script player, event dispatch and containers.
