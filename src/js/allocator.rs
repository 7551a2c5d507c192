//! Meters the engine's memory.
//!
//! The engine's own memory limit throws an ordinary exception, which `try` swallows unseen. Only an allocator learns
//! for certain that the limit was reached, and the trait for one is unsafe.
#![allow(unsafe_code)]

use std::ptr::null_mut;
use std::rc::Rc;

use rquickjs::allocator::{Allocator, RustAllocator};

use super::watchdog::Watchdog;
use crate::limits::Limit;

/// A call that must stop is still given blocks up to this size, so that the engine can make its exception and unwind.
const SMALL_BLOCK: usize = 64 << 10;
/// How far small blocks may go past the limit.
const HEADROOM: usize = 16 << 20;

/// The engine's allocator. It counts the bytes in use, and stops the running call at the `js-memory` limit.
pub struct MeteredAllocator {
    watchdog: Rc<Watchdog>,
    limit: usize,
    used: usize,
}

impl MeteredAllocator {
    pub fn new(watchdog: Rc<Watchdog>) -> MeteredAllocator {
        let limit = usize::try_from(watchdog.limits.get(Limit::JsMemory)).unwrap_or(usize::MAX);
        MeteredAllocator { watchdog, limit: limit.min(isize::MAX as usize / 2), used: 0 }
    }

    /// Whether to make a block of `size` bytes in place of one of `replaced` bytes.
    fn grants(&self, size: usize, replaced: usize) -> bool {
        let total = (self.used - replaced).saturating_add(size);
        if total > self.limit {
            self.watchdog.exceed(Limit::JsMemory);
        }
        // The engine checks the time only once in thousands of steps, too seldom if each step fills a large block.
        if size > SMALL_BLOCK { !self.watchdog.must_stop() } else { total <= self.limit + HEADROOM }
    }

    fn record(&mut self, block: *mut u8, replaced: usize) -> *mut u8 {
        if !block.is_null() {
            // SAFETY: every caller passes a block that `RustAllocator` has just made.
            self.used = self.used - replaced + unsafe { RustAllocator::usable_size(block) };
        }
        block
    }
}

// SAFETY: each method returns null or what `RustAllocator` returns, and hands it only blocks that it made.
unsafe impl Allocator for MeteredAllocator {
    fn alloc(&mut self, size: usize) -> *mut u8 {
        if self.grants(size, 0) { self.record(RustAllocator.alloc(size), 0) } else { null_mut() }
    }

    fn calloc(&mut self, count: usize, size: usize) -> *mut u8 {
        let granted = self.grants(count.saturating_mul(size), 0);
        if granted { self.record(RustAllocator.calloc(count, size), 0) } else { null_mut() }
    }

    unsafe fn dealloc(&mut self, block: *mut u8) {
        unsafe {
            self.used -= RustAllocator::usable_size(block);
            RustAllocator.dealloc(block);
        }
    }

    unsafe fn realloc(&mut self, block: *mut u8, size: usize) -> *mut u8 {
        if block.is_null() {
            return self.alloc(size);
        }
        let replaced = unsafe { RustAllocator::usable_size(block) };
        if size > replaced && !self.grants(size, replaced) {
            return null_mut();
        }
        self.record(unsafe { RustAllocator.realloc(block, size) }, replaced)
    }

    unsafe fn usable_size(block: *mut u8) -> usize {
        unsafe { RustAllocator::usable_size(block) }
    }
}
