//! One call: its arguments as Rust's types, and the sink for its tokens.

use crate::lending::Kept;
use std::cell::{Cell, RefCell};
use std::ffi::CString;
use std::{mem, ptr, slice, str};

#[repr(C)]
pub struct Argument {
    data: *const u8,
    size: usize,
    number: i64,
    ends: *const u32,
    count: usize,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub enum Token {
    None,
    Boolean,
    Integer,
    Address,
    String1,
    String2,
    String4,
    Open,
    Close,
    Other,
    Error,
    Delivered,
    Fields,
    Opaque,
    Refusal,
    NextStep,
}

pub type Put = unsafe extern "C" fn(*mut u8, Token, i64, *const u8) -> i32;

/// The function was given the bytes at `start` in place of those at `original`.
pub(crate) struct Copied {
    start: usize,
    bytes: usize,
    original: usize,
}

pub struct Call {
    arguments: Cell<&'static [Argument]>,
    put: Put,
    sink: *mut u8,
    wanted: Cell<bool>,
    pub(crate) is_compared: Cell<bool>,
    pub(crate) copies: RefCell<Vec<Copied>>,
    pub(crate) kept: Kept,
}

unsafe fn slice_at<T>(data: *const T, size: usize) -> &'static [T] {
    if data.is_null() {
        &[]
    } else {
        slice::from_raw_parts(data, size)
    }
}

impl Call {
    /// # Safety
    /// The arguments are those of a `haycheck_entry`, and text among them is well-formed.
    pub unsafe fn new(arguments: *const Argument, count: usize, put: Put, sink: *mut u8) -> Call {
        Call {
            arguments: Cell::new(slice_at(arguments, count)),
            put,
            sink,
            wanted: Cell::new(true),
            is_compared: Cell::new(false),
            copies: RefCell::default(),
            kept: Kept::default(),
        }
    }

    pub(crate) unsafe fn begin_step(&self, arguments: *const Argument, count: usize) {
        self.arguments.set(slice_at(arguments, count));
        self.wanted.set(true);
    }

    /// Says that the answer is compared with a reference's, so that no part may be left out.
    pub fn compare(&self) {
        self.is_compared.set(true);
    }

    pub(crate) fn sizes_and_numbers(&self) -> Vec<(usize, i64)> {
        self.arguments.get().iter().map(|each| (each.size, each.number)).collect()
    }

    pub fn has(&self, index: usize) -> bool {
        index < self.arguments.get().len()
    }

    pub fn number(&self, index: usize) -> i64 {
        self.arguments.get()[index].number
    }

    pub fn character(&self, index: usize) -> char {
        char::from_u32(self.number(index) as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    pub fn pointer<T>(&self, index: usize) -> *mut T {
        self.arguments.get()[index].data as *mut T
    }

    pub fn units<T>(&self, index: usize) -> &'static [T] {
        unsafe { slice_at(self.pointer(index), self.arguments.get()[index].size) }
    }

    pub fn text(&self, index: usize) -> &'static str {
        unsafe { str::from_utf8_unchecked(self.units(index)) }
    }

    pub fn owned_text(&self, index: usize) -> String {
        self.text(index).into()
    }

    pub fn c_string(&self, index: usize) -> CString {
        let bytes = self.units::<u8>(index).iter().copied().take_while(|&byte| byte != 0);
        CString::new(bytes.collect::<Vec<_>>()).unwrap_or_default()
    }

    pub fn members<T>(&self, index: usize) -> Vec<&'static [T]> {
        let list = &self.arguments.get()[index];
        let ends = unsafe { slice_at(list.ends, list.count) };
        let units = unsafe { slice_at(self.pointer(index), *ends.last().unwrap_or(&0) as usize) };
        let mut start = 0;
        ends.iter()
            .map(|&end| &units[mem::replace(&mut start, end as usize)..end as usize])
            .collect()
    }

    pub fn texts(&self, index: usize) -> Vec<&'static str> {
        let members = self.members(index).into_iter();
        members.map(|member| unsafe { str::from_utf8_unchecked(member) }).collect()
    }

    /// Lets a slice of a copy be traced back to the argument.
    pub fn track<T: ?Sized>(&self, copy: &T, index: usize) {
        self.trace(copy, self.pointer(index));
    }

    pub(crate) fn trace<T: ?Sized>(&self, copy: &T, original: *const u8) {
        self.copies.borrow_mut().push(Copied {
            start: copy as *const T as *const u8 as usize,
            bytes: mem::size_of_val(copy),
            original: original as usize,
        });
    }

    /// The function may have changed or freed a copy, so the bytes must still be the original's.
    pub(crate) fn original(&self, address: *const u8, bytes: usize) -> *const u8 {
        for copy in self.copies.borrow().iter() {
            let offset = (address as usize).wrapping_sub(copy.start);
            let original = copy.original.wrapping_add(offset) as *const u8;
            let is_inside = offset.saturating_add(bytes) <= copy.bytes;
            if is_inside && unsafe { slice_at(original, bytes) == slice_at(address, bytes) } {
                return original;
            }
        }
        address
    }

    /// False once the answer is too long to be right.
    pub(crate) fn wanted(&self) -> bool {
        self.wanted.get()
    }

    pub(crate) fn emit(&self, token: Token, number: i64, data: *const u8) {
        if unsafe { (self.put)(self.sink, token, number, data) } == 0 {
            self.wanted.set(false);
        }
    }

    pub(crate) fn emit_text(&self, token: Token, text: &str) {
        self.emit(token, text.len() as i64, text.as_ptr());
    }

    pub fn name_fields(&self, names: &str) {
        self.emit_text(Token::Fields, names);
    }

    pub fn mark(&self, token: Token) {
        self.emit(token, 0, ptr::null());
    }
}
