//! Turns Rust's values into tokens.

use crate::debug_form::write_debug;
use crate::{Call, Token};
use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt::Debug;
use std::ops::{Range, RangeInclusive};
use std::{mem, ptr};

pub trait Value {
    fn write(&self, call: &Call);

    /// A slice of bytes or of characters is a string. Any other is a list.
    fn write_slice(items: &[Self], call: &Call)
    where
        Self: Sized,
    {
        write_list(items, call, |item| item.write(call));
    }
}

fn write_list<T: IntoIterator>(items: T, call: &Call, write: impl Fn(T::Item)) {
    call.mark(Token::Open);
    items.into_iter().take_while(|_| call.wanted()).for_each(write);
    call.mark(Token::Close);
}

fn write_string<T>(units: &[T], call: &Call) {
    let token = if mem::size_of::<T>() == 1 { Token::String1 } else { Token::String4 };
    let data = call.original(units.as_ptr().cast(), mem::size_of_val(units));
    call.emit(token, units.len() as i64, data);
}

/// Implements `Value` for types, each given with its generics in brackets.
macro_rules! values {
    ($([$($generics:tt)*] $type:ty),+ => |$value:ident, $call:ident| $body:expr) => {$(
        impl<$($generics)*> Value for $type {
            fn write(&self, $call: &Call) {
                let $value = self;
                $body
            }
        }
    )+};
}

values!([] i8, [] i16, [] i32, [] i64, [] i128, [] isize, [] u16, [] u32, [] u64, [] u128, [] usize
    => |number, call| call.emit(Token::Integer, *number as i64, ptr::null()));
values!([] bool => |truth, call| call.emit(Token::Boolean, *truth as i64, ptr::null()));
values!([] () => |_nothing, call| call.mark(Token::None));
values!([] str, [] String => |text, call| write_string(text.as_bytes(), call));
values!([T: Value] [T], [T: Value] Vec<T>, [T: Value, const N: usize] [T; N]
    => |items, call| T::write_slice(items, call));
values!([T: Value + ?Sized] &T, [T: Value + ?Sized] &mut T, [T: Value + ?Sized] Box<T>,
    [T: Value + ToOwned + ?Sized] Cow<'_, T> => |outer, call| (**outer).write(call));
values!([T] *const T, [T] *mut T => |address, call| {
    let token = if address.is_null() { Token::None } else { Token::Address };
    call.emit(token, 0, call.original(*address as *const u8, 0))
});
values!([T: Value] Option<T> => |option, call| match option {
    Some(value) => value.write(call),
    None => call.mark(Token::None),
});
values!([T: Value, E: Debug] Result<T, E> => |result, call| match result {
    Ok(value) => value.write(call),
    Err(error) => call.emit_text(Token::Error, &format!("Err: {:?}", error)),
});
values!([T: Value] Range<T> => |range, call| (&range.start, &range.end).write(call));
values!([T: Value] RangeInclusive<T> => |range, call| (range.start(), range.end()).write(call));
values!([T: Value] VecDeque<T>, [T: Value] BTreeSet<T>, [K: Value, V: Value] BTreeMap<K, V>
    => |items, call| write_list(items, call, |item| item.write(call)));
values!([T: Value + Ord, S] HashSet<T, S>
    => |set, call| set.iter().collect::<BTreeSet<_>>().write(call));
values!([K: Value + Ord, V: Value, S] HashMap<K, V, S>
    => |map, call| map.iter().collect::<BTreeMap<_, _>>().write(call));

macro_rules! tuples {
    ($(($($type:ident $index:tt),+))+) => {$(
        values!([$($type: Value),+] ($($type,)+) => |tuple, call| {
            call.mark(Token::Open);
            $(tuple.$index.write(call);)+
            call.mark(Token::Close)
        });
    )+};
}

tuples!((A 0) (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));

impl Value for u8 {
    fn write(&self, call: &Call) {
        u32::from(*self).write(call);
    }

    fn write_slice(bytes: &[u8], call: &Call) {
        write_string(bytes, call);
    }
}

impl Value for char {
    fn write(&self, call: &Call) {
        self.encode_utf8(&mut [0; 4]).write(call);
    }

    fn write_slice(characters: &[char], call: &Call) {
        write_string(characters, call);
    }
}

/// A value on its way to one of the traits below, which take it by reference but may consume it.
pub struct Answer<T>(Cell<Option<T>>);

impl<T> Answer<T> {
    pub fn new(value: T) -> Self {
        Answer(Cell::new(Some(value)))
    }
}

/// The method's name is what the compiler shows when no trait applies.
macro_rules! way_to_write {
    ($name:ident, $answer:ty, [$($bounds:tt)+], |$value:ident, $call:ident| $body:expr) => {
        pub trait $name {
            fn haycheck_cannot_read_this_result(&self, call: &Call);
        }

        impl<T> $name for $answer where $($bounds)+ {
            fn haycheck_cannot_read_this_result(&self, $call: &Call) {
                if let Some($value) = self.0.take() {
                    $body
                }
            }
        }
    };
}

way_to_write!(ByValue, &&&&Answer<T>, [T: Value], |value, call| value.write(call));
way_to_write!(ByItems, &&&Answer<T>, [T: Iterator, T::Item: Value], |items, call| {
    write_list(items, call, |item| item.write(call))
});
way_to_write!(ByDebugItems, &&Answer<T>, [T: Iterator, T::Item: Debug], |items, call| {
    write_list(items, call, |item| write_debug(&item, call))
});
way_to_write!(ByDebug, &Answer<T>, [T: Debug], |value, call| write_debug(&value, call));
way_to_write!(ByName, Answer<T>, [T: Sized], |_value, call| {
    call.emit_text(Token::Opaque, std::any::type_name::<T>())
});
