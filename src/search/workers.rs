//! Runs jobs on threads that live within the call, and delivers their messages in order.

use std::num::NonZero;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::progress::Pulse;

/// Takes a job's messages. It fails once no one listens.
pub(crate) type Outbox<'a, M> = dyn FnMut(M) -> Result<()> + 'a;

/// How far a worker may run ahead of delivery, which bounds memory.
const MESSAGES_AHEAD: usize = 64;
const JOBS_AHEAD_PER_THREAD: usize = 4;
const POLL_INTERVAL: Duration = Duration::from_millis(50);
const MAX_THREADS: usize = 1024;

/// Each thread has a scratch value `S`. `poll` and `deliver` run on the calling thread, and all
/// work stops when either fails or `deliver` breaks.
pub(crate) fn in_order<S: Default, J: Send, M: Send>(
    threads: usize,
    mut jobs: impl Iterator<Item = J> + Send,
    work: impl Fn(&mut S, J, &mut Outbox<M>, &mut Pulse) -> Result<()> + Sync,
    poll: &dyn Fn() -> Result<()>,
    mut deliver: impl FnMut(M) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let threads = match threads {
        0 => thread::available_parallelism().map_or(1, NonZero::get),
        threads => threads.min(MAX_THREADS),
    };
    let first: Vec<J> = jobs.by_ref().take(threads).collect();
    let threads = first.len();
    let mut jobs = first.into_iter().chain(jobs);

    let mut stopped_early = false;
    let mut deliver = |message| {
        stopped_early = deliver(message)?.is_break();
        if stopped_early { Err(Error::cancelled()) } else { Ok(()) }
    };
    let result = if threads > 1 {
        on_threads(threads, jobs, &work, poll, &mut deliver)
    } else {
        let (mut scratch, mut pulse) = (S::default(), Pulse::new(poll));
        jobs.try_for_each(|job| work(&mut scratch, job, &mut deliver, &mut pulse))
    };
    if stopped_early { Ok(()) } else { result }
}

fn on_threads<S: Default, J: Send, M: Send>(
    threads: usize,
    jobs: impl Iterator<Item = J> + Send,
    work: &(impl Fn(&mut S, J, &mut Outbox<M>, &mut Pulse) -> Result<()> + Sync),
    poll: &dyn Fn() -> Result<()>,
    deliver: &mut Outbox<M>,
) -> Result<()> {
    // Each job has a channel of its own, and those queue up in the order of the jobs.
    let (announce, announced) = sync_channel(threads * JOBS_AHEAD_PER_THREAD);
    let (jobs, stopped) = (&Mutex::new(jobs), &AtomicBool::new(false));
    let worker = move || {
        let check =
            || if stopped.load(Ordering::Relaxed) { Err(Error::cancelled()) } else { Ok(()) };
        let (mut scratch, mut pulse) = (S::default(), Pulse::new(&check));
        let next_job = || {
            let mut jobs = jobs.lock().ok()?;
            let (job, (sender, receiver)) = (jobs.next()?, sync_channel(MESSAGES_AHEAD));
            announce.send(receiver).ok().map(|()| (job, sender))
        };
        while let Some((job, sender)) = next_job() {
            let mut outbox = |message| sender.send(Ok(message)).map_err(|_| Error::cancelled());
            if let Err(error) = work(&mut scratch, job, &mut outbox, &mut pulse) {
                let _ = sender.send(Err(error));
                break;
            }
        }
    };
    thread::scope(move |scope| {
        let announced: Receiver<Receiver<Result<M>>> = announced;
        let _stop = StopOnDrop(stopped);
        for started in 0..threads {
            // The C API's panic hook knows our threads by this name.
            match thread::Builder::new().name("edsmatch".into()).spawn_scoped(scope, worker.clone())
            {
                Ok(_) => {}
                Err(_) if started > 0 => break,
                Err(error) => return Err(Error::from(error).at("cannot start a thread")),
            }
        }
        drop(worker);
        while let Some(messages) = receive(&announced, poll)? {
            while let Some(message) = receive(&messages, poll)? {
                deliver(message?)?;
            }
        }
        Ok(())
    })
}

/// Stops the workers however delivery ends, by a panic in a callback too.
struct StopOnDrop<'a>(&'a AtomicBool);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

fn receive<T>(receiver: &Receiver<T>, poll: &dyn Fn() -> Result<()>) -> Result<Option<T>> {
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(item) => return Ok(Some(item)),
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
            Err(RecvTimeoutError::Timeout) => poll()?,
        }
    }
}
