//! Catches panics without a word on standard error.
//!
//! Only the panic hook can keep a panic quiet, and a Rust program that links this crate shares the
//! hook with it. So the first C call wraps the hook that is there, and the wrapper passes on
//! every panic but those of the library's own code during a C call.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, Once};
use std::thread;

/// The name of every thread that the library starts.
const WORKER_NAME: &str = "edsmatch";

thread_local! {
    static IN_LIBRARY: Cell<bool> = const { Cell::new(false) };
}
static CALLS_WITH_WORKERS: AtomicUsize = AtomicUsize::new(0);
/// The payload that reaches `catch` has no location, and after a worker's panic no cause either.
static FIRST_PANIC: Mutex<Option<String>> = Mutex::new(None);

/// Runs `body`, and describes its panic if it has one.
pub(super) fn catch<T>(body: impl FnOnce() -> T) -> Result<T, String> {
    static WRAP_HOOK: Once = Once::new();
    if !WRAP_HOOK.is_completed() && !thread::panicking() {
        WRAP_HOOK.call_once(wrap_hook);
    }
    in_library(true, || panic::catch_unwind(AssertUnwindSafe(body))).map_err(|_| {
        let first = FIRST_PANIC.try_lock().ok().and_then(|mut first| first.take());
        first.unwrap_or_else(|| "it panicked".into())
    })
}

/// Runs a load or a query: work that may start threads.
pub(super) fn with_workers<T>(work: impl FnOnce() -> T) -> T {
    struct Call;
    impl Drop for Call {
        fn drop(&mut self) {
            CALLS_WITH_WORKERS.fetch_sub(1, Ordering::Relaxed);
        }
    }
    CALLS_WITH_WORKERS.fetch_add(1, Ordering::Relaxed);
    let _call = Call;
    work()
}

/// Runs a callback, whose panics are not the library's.
pub(super) fn in_caller<T>(callback: impl FnOnce() -> T) -> T {
    in_library(false, callback)
}

/// `body` must not unwind.
fn in_library<T>(inside: bool, body: impl FnOnce() -> T) -> T {
    let before = IN_LIBRARY.replace(inside);
    let result = body();
    IN_LIBRARY.set(before);
    result
}

fn wrap_hook() {
    let earlier = panic::take_hook();
    panic::set_hook(Box::new(move |panic| if is_ours() { record(panic) } else { earlier(panic) }));
}

fn is_ours() -> bool {
    IN_LIBRARY.get()
        || CALLS_WITH_WORKERS.load(Ordering::Relaxed) > 0
            && thread::current().name() == Some(WORKER_NAME)
}

fn record(panic: &PanicHookInfo) {
    // Never wait: in a forked child, the lock's owner may no longer exist.
    if let Ok(mut first) = FIRST_PANIC.try_lock() {
        first.get_or_insert_with(|| panic.to_string().replace('\n', " "));
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::search::describe::Detail;
    use crate::search::query::Query;
    use crate::{Alphabet, Index, LoadOptions, QueryOptions, TextBuilder};

    /// A query on two threads, each of which panics at its first hit.
    fn panic_in_workers(message: &str) {
        let mut builder = TextBuilder::new(&LoadOptions::default());
        builder.add_contig("c", &b"ACGTTTTT".repeat(1 << 20)).unwrap();
        let (text, mut index) = (builder.finish().unwrap(), Index::new(0, Alphabet::Dna).unwrap());
        index.add_pattern(None, "ACGT").unwrap();
        let options = QueryOptions { threads: 2, ..QueryOptions::default() };
        let caller = thread::current().id();
        let add = |(): &mut (), _: &_| assert!(thread::current().id() == caller, "{message}");
        let query = Query::new(&index, &text, &options).unwrap();
        query.run(Detail::Places, add, |()| Ok(ControlFlow::Continue(()))).unwrap();
    }

    /// The hook belongs to the process, so this is one test, and the only one that calls `catch`.
    #[test]
    fn a_host_hears_of_its_own_panics_and_no_others() {
        static HEARD: Mutex<Vec<String>> = Mutex::new(Vec::new());
        let default = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match panic.to_string().split_once("test: ") {
            Some((_, message)) => HEARD.lock().unwrap().push(message.into()),
            None => default(panic),
        }));
        let in_host = |message: &str| panic::catch_unwind(|| panic!("test: {message}")).is_err();

        let description = catch(|| panic!("test: library")).unwrap_err();
        assert!(description.contains("test: library") && description.contains(file!()));
        let description = catch(|| with_workers(|| panic_in_workers("test: worker"))).unwrap_err();
        assert!(description.contains("test: worker"), "{description}");

        assert_eq!(catch(|| in_caller(|| in_host("callback"))), Ok(true));
        let beside_a_call = || thread::spawn(move || in_host("other thread")).join().unwrap();
        assert_eq!(catch(|| with_workers(beside_a_call)), Ok(true));
        assert!(panic::catch_unwind(|| panic_in_workers("test: Rust API")).is_err());

        let mut heard = HEARD.lock().unwrap().clone();
        heard.dedup();
        assert_eq!(heard, ["callback", "other thread", "Rust API"]);
    }
}
