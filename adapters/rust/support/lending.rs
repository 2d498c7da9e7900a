//! Owns what an object may borrow, for as long as the object lasts.

use crate::Call;
use std::any::Any;
use std::borrow::Borrow;
use std::cell::RefCell;

#[derive(Default)]
pub(crate) struct Kept(RefCell<Vec<*mut dyn Any>>);

impl Kept {
    /// A later value may borrow from an earlier one, so it goes first.
    pub(crate) fn clear(&self) {
        for value in self.0.take().into_iter().rev() {
            drop(unsafe { Box::from_raw(value) });
        }
    }
}

impl Drop for Kept {
    fn drop(&mut self) {
        self.clear();
    }
}

impl Call {
    pub fn lend_mut<T>(&self, value: T) -> &'static mut T {
        let value = Box::into_raw(Box::new(value));
        self.kept.0.borrow_mut().push(value);
        unsafe { &mut *value }
    }

    pub fn lend<T>(&self, value: T) -> &'static T {
        self.lend_mut(value)
    }

    /// A string in an allocation of its own, which haycheck does not overwrite.
    pub fn copy_of<T: ToOwned + ?Sized>(&self, original: &'static T) -> &'static T {
        let copy: &T = self.lend(original.to_owned()).borrow();
        self.trace(copy, original as *const T as *const u8);
        copy
    }

    pub fn copies_of<T: ToOwned + ?Sized>(&self, originals: Vec<&'static T>) -> Vec<&'static T> {
        originals.into_iter().map(|original| self.copy_of(original)).collect()
    }
}
