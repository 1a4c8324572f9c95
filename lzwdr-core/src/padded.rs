//! A vector that is always followed by spare items: [`Padded`].
//!
//! Most phrases are a few bytes long, and their lengths cannot be predicted. A loop over those bytes
//! costs a mispredicted branch, which is as much as the rest of the work. With spare room at the end,
//! a short run of items is read or written as one chunk of a fixed size, and only the length varies.

use crate::bytes::CHUNK;
use crate::dictionary::heap_bytes;

pub(crate) struct Padded<T> {
    /// The items in use, and at least [`CHUNK`] more.
    items: Vec<T>,
    length: usize,
}

impl<T: Copy + Default> Padded<T> {
    /// A vector of `length` default items.
    pub fn new(length: usize) -> Self {
        Self { items: vec![T::default(); length + CHUNK], length }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.length
    }

    /// The items, and the spare ones after them.
    #[inline(always)]
    pub fn padded(&self) -> &[T] {
        &self.items
    }

    /// Appends the first `count` items of `chunk`.
    #[inline(always)]
    pub fn push_chunk(&mut self, chunk: [T; CHUNK], count: usize) {
        debug_assert!(count <= CHUNK);
        match self.items.get_mut(self.length..self.length + 2 * CHUNK) {
            Some(room) => room[..CHUNK].copy_from_slice(&chunk),
            None => return self.extend(chunk.into_iter().take(count)),
        }
        self.length += count;
    }

    /// Appends any number of items.
    #[cold]
    #[inline(never)]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) {
        let end = self.length + items.len();
        if self.items.len() < end + CHUNK {
            self.items.resize((end + CHUNK).next_multiple_of(1024), T::default());
        }
        self.items[self.length..end].iter_mut().zip(items).for_each(|(slot, item)| *slot = item);
        self.length = end;
    }

    /// Removes the items from `start` up to `end`.
    pub fn remove(&mut self, start: usize, end: usize) {
        self.items.copy_within(end..self.length, start);
        self.length -= end - start;
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.items)
    }
}
