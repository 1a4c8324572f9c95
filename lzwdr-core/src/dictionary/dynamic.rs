//! A backend behind a pointer: [`DynDictionary`].
//!
//! The codecs are compiled once for each type of dictionary. So work that is not timed, such as counting
//! the calls of every backend, hides them all behind one type.

use super::{Code, Dictionary, Edge};

/// [`Dictionary`] in a form that `dyn` allows. The methods mean the same.
#[allow(missing_docs)]
pub trait DynDictionary: Send {
    fn get(&self, edge: Edge) -> Option<Code>;
    fn insert(&mut self, edge: Edge, code: Code);
    fn clear(&mut self, capacity: usize);
    fn memory(&self) -> usize;
    fn files_fingerprints(&self) -> bool;
    fn file(&mut self, fingerprint: u64, code: Code);
    fn all_filed(&self, fingerprint: u64, visit: &mut dyn FnMut(Code));
    fn any_filed(&self, fingerprint: u64) -> Option<Code>;
    fn file_if_absent(&mut self, fingerprint: u64, code: Code) -> bool;
}

impl<D: Dictionary> DynDictionary for D {
    fn get(&self, edge: Edge) -> Option<Code> {
        Dictionary::get(self, edge)
    }

    fn insert(&mut self, edge: Edge, code: Code) {
        Dictionary::insert(self, edge, code);
    }

    fn clear(&mut self, capacity: usize) {
        Dictionary::clear(self, capacity);
    }

    fn memory(&self) -> usize {
        Dictionary::memory(self)
    }

    fn files_fingerprints(&self) -> bool {
        D::FILES_FINGERPRINTS
    }

    fn file(&mut self, fingerprint: u64, code: Code) {
        Dictionary::file(self, fingerprint, code);
    }

    fn all_filed(&self, fingerprint: u64, visit: &mut dyn FnMut(Code)) {
        Dictionary::all_filed(self, fingerprint, visit);
    }

    fn any_filed(&self, fingerprint: u64) -> Option<Code> {
        Dictionary::any_filed(self, fingerprint)
    }

    fn file_if_absent(&mut self, fingerprint: u64, code: Code) -> bool {
        Dictionary::file_if_absent(self, fingerprint, code)
    }
}
