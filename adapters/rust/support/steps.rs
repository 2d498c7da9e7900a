//! Carries out haycheck's steps on a method's two objects.

use crate::panics::guarded;
use crate::{Argument, Call, Put, Token};
use std::ptr;

const MAKE: i32 = 0;
const ASK: i32 = 1;
const COMPANION: i32 = 4;

#[repr(C)]
pub struct Step {
    arguments: *const Argument,
    count: usize,
    action: i32,
    object: i32,
}

pub struct Steps {
    /// haycheck fills it in again and again.
    pub step: *const Step,
    pub put: Put,
    pub sink: *mut u8,
}

impl Steps {
    unsafe fn next(&self) -> Option<Step> {
        let goes_on = (self.put)(self.sink, Token::NextStep, 0, ptr::null()) != 0;
        goes_on.then(|| self.step.read())
    }

    /// `make` fills an empty slot. `act` gets a full one, and 0 for the method or else 1 more than
    /// a companion's index.
    ///
    /// # Safety
    /// The fields are the arguments of a `haycheck_steps`.
    pub unsafe fn run<T>(
        self,
        make: impl Fn(&'static Call, &mut Option<T>),
        act: impl Fn(&'static Call, &mut Option<T>, i32),
    ) {
        // An object's callback holds on to its call, so one serves all of that object's steps.
        let calls = [(); 2].map(|()| Call::new(ptr::null(), 0, self.put, self.sink));
        let calls = &*ptr::addr_of!(calls);
        let mut slots = [None, None];
        let mut makers_copies = [0; 2];
        while let Some(step) = self.next() {
            let at = step.object as usize;
            let (call, slot) = (&calls[at], &mut slots[at]);
            call.begin_step(step.arguments, step.count);
            if step.action == MAKE {
                guarded(call, || drop(slot.take()));
                call.copies.take();
                guarded(call, || call.kept.clear());
                guarded(call, || make(call, slot));
                makers_copies[at] = call.copies.borrow().len();
            } else if slot.is_some() {
                guarded(call, || act(call, slot, (step.action + 1 - COMPANION).max(0)));
                call.copies.borrow_mut().truncate(makers_copies[at]);
            }
        }
        for (call, slot) in calls.iter().zip(slots) {
            guarded(call, || drop(slot));
            guarded(call, || call.kept.clear());
        }
    }

    /// For an object that cannot be kept: a question is a whole call, and the rest is refused.
    ///
    /// # Safety
    /// As for `run`.
    pub unsafe fn run_afresh(
        self,
        whole: unsafe extern "C" fn(*const Argument, usize, Put, *mut u8),
        refusal: &str,
    ) {
        let mut made_for = [None, None];
        while let Some(step) = self.next() {
            let call = Call::new(step.arguments, step.count, self.put, self.sink);
            let (given, first) = (call.sizes_and_numbers(), &mut made_for[step.object as usize]);
            if step.action == MAKE {
                *first = Some(given);
            // An object that is first given only a part of its call must remember that part.
            } else if step.action == ASK && first.take().map_or(true, |first| first == given) {
                whole(step.arguments, step.count, self.put, self.sink);
            } else {
                call.emit_text(Token::Refusal, refusal);
            }
        }
    }
}
