//! Tables of 256 children in a bumpalo arena, named by number: [`Arena`].
//!
//! A struct cannot hold both an arena and references into it, so this one holds pointers and
//! lends them out under its own borrows.

#![allow(unsafe_code)]

use std::ptr::NonNull;

use bumpalo::Bump;
use lzwdr_core::Code;

/// A code for each byte, or 0.
pub(crate) type Table = [Code; 256];

#[derive(Default)]
pub(crate) struct Arena {
    bump: Bump,
    /// Each points to its own table in `bump`, allocated since the last reset.
    tables: Vec<NonNull<Table>>,
}

// SAFETY: the pointers lead only into `bump`, which is `Send` and moves with them.
unsafe impl Send for Arena {}

impl Arena {
    /// Allocates an empty table and returns its number.
    pub fn add(&mut self) -> u32 {
        self.tables.push(NonNull::from(self.bump.alloc_with(|| [0; 256])));
        self.tables.len() as u32 - 1
    }

    #[inline]
    pub fn table(&self, number: u32) -> &Table {
        // SAFETY: the table lives until `reset`, and no `&mut` to it exists: both need `&mut self`.
        unsafe { self.tables[number as usize].as_ref() }
    }

    #[inline]
    pub fn table_mut(&mut self, number: u32) -> &mut Table {
        // SAFETY: the table lives until `reset`, and `&mut self` excludes any other reference.
        unsafe { self.tables[number as usize].as_mut() }
    }

    /// Frees every table at once, and keeps the memory for the next ones.
    pub fn reset(&mut self) {
        self.tables.clear();
        self.bump.reset();
    }

    pub fn memory(&self) -> usize {
        self.bump.allocated_bytes() + self.tables.capacity() * size_of::<NonNull<Table>>()
    }
}
