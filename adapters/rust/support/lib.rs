//! What the glue of Rust needs at run time. It is a crate of its own, so that the user's edition,
//! lints and `no_std` do not apply to it.

mod arguments;
#[cfg(purpose = "fuzz")]
mod comparisons;
mod debug_form;
mod lending;
mod panics;
mod steps;
mod threads;
mod values;

pub use arguments::{Argument, Call, Put, Token};
pub use panics::run;
pub use steps::{Step, Steps};
pub use threads::Shared;
pub use values::{Answer, ByDebug, ByDebugItems, ByItems, ByName, ByValue, Value};

/// A call of it gives a line some code of its own.
pub const fn anchor() -> bool {
    true
}

/// Exports a function as `call.h` declares it.
#[macro_export]
macro_rules! entry {
    ($name:ident, $body:expr) => {
        #[no_mangle]
        unsafe extern "C" fn $name(
            arguments: *const $crate::Argument,
            count: usize,
            put: $crate::Put,
            sink: *mut u8,
        ) {
            use $crate::prelude::{FromStr as _, TryFrom as _};
            $crate::run($crate::Call::new(arguments, count, put, sink), $body)
        }
    };
}

/// Exports a `haycheck_steps`, which calls a method of `Steps`.
#[macro_export]
macro_rules! steps {
    ($name:ident, $method:ident($($argument:expr),+)) => {
        #[no_mangle]
        unsafe extern "C" fn $name(step: *const $crate::Step, put: $crate::Put, sink: *mut u8) {
            use $crate::prelude::{FromStr as _, TryFrom as _};
            $crate::Steps { step, put, sink }.$method($($argument),+)
        }
    };
}

/// Writes a value of any type. Method lookup takes the first of the `By` traits that applies.
#[macro_export]
macro_rules! write {
    ($call:expr, $value:expr) => {{
        use $crate::{ByDebug as _, ByDebugItems as _, ByItems as _, ByValue as _};
        (&&&&&$crate::Answer::new($value)).haycheck_cannot_read_this_result($call)
    }};
}

/// The same, but a value that cannot be read is opaque, and no compile error.
#[macro_export]
macro_rules! write_any {
    ($call:expr, $value:expr) => {{
        use $crate::ByName as _;
        $crate::write!($call, $value)
    }};
}

#[macro_export]
macro_rules! deliver {
    ($call:expr, $value:expr) => {{
        $call.mark($crate::Token::Delivered);
        $crate::write!($call, $value);
    }};
}

/// What a `no_std` crate lacks, or the user may have named otherwise.
pub mod prelude {
    pub use std::ops::ControlFlow;
    pub use std::{boxed::Box, convert::TryFrom, str::FromStr, string::String, vec::Vec};
}
