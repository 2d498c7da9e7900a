//! Turns a panic into an error token, with the user's line.

use crate::{Call, Token};
use std::io::Write;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, Once};

/// The first panic of this call. Any thread may set it.
static FIRST_PANIC: Mutex<Option<String>> = Mutex::new(None);

fn is_users_file(file: &str) -> bool {
    file.starts_with('/') && !file.contains("/rustc") && !file.contains("/haycheck_entry_")
}

fn install_hook() {
    panic::set_hook(Box::new(|info| {
        let payload = info.payload();
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        let mut message = format!("panic: {}", text.unwrap_or("no message").replace('\t', " "));
        if let Some(place) = info.location().filter(|place| is_users_file(place.file())) {
            message += &format!("\t{}:{}", place.file(), place.line());
        }
        // A panic that cannot unwind ends the process, and these are then its last words.
        let _ = writeln!(std::io::stderr(), "{}", message);
        if let Ok(mut first) = FIRST_PANIC.lock() {
            first.get_or_insert(message);
        }
    }));
}

/// Some functions take only `'static` arguments, so the body is promised more than is true.
pub fn run(call: Call, body: fn(&'static Call)) {
    let lasting = unsafe { &*(&call as *const Call) };
    guarded(lasting, || body(lasting));
}

pub(crate) fn guarded(call: &Call, body: impl FnOnce()) {
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    // haycheck may be reading what the call prints. With nothing buffered this makes no system call.
    let _ = std::io::stdout().flush();
    let message = FIRST_PANIC.lock().ok().and_then(|mut first| first.take());
    if outcome.is_err() {
        call.emit_text(Token::Error, message.as_deref().unwrap_or("panic: no message"));
    }
}
