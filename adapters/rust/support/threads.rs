//! Lets a callback be `Send` and `Sync`.

use crate::Call;
use std::sync::{Mutex, PoisonError};

/// A call that threads use in turns.
#[derive(Clone, Copy)]
pub struct Shared(pub &'static Call);

unsafe impl Send for Shared {}
unsafe impl Sync for Shared {}

impl Shared {
    pub fn in_turn<T>(&self, body: impl FnOnce(&'static Call) -> T) -> T {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        body(self.0)
    }
}
