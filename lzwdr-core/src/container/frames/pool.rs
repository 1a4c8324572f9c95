//! Threads that work on jobs and give them back in order: [`Pool`].

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, Builder, JoinHandle};

/// More threads than this only add memory.
const MOST_THREADS: usize = 256;

/// What a thread does to each job. It keeps its tables from one job to the next.
pub(super) type Worker<J> = Box<dyn FnMut(&mut J) + Send>;

/// A job, and the channel on which the thread sends back either it or a panic.
type Ticket<J> = (J, SyncSender<thread::Result<J>>);

/// A job that has not been collected.
enum Pending<J> {
    /// The caller's thread does it when it is collected, unless a second job starts the threads first.
    Unstarted(J),
    WithThread(Mutex<Receiver<thread::Result<J>>>),
}

/// Runs jobs of type `J`, and returns them in the order in which they were submitted.
///
/// The mutexes around a worker and a result are never locked. They are only there to make the pool `Sync`.
pub(super) struct Pool<J> {
    new_worker: Box<dyn Fn() -> Worker<J> + Send + Sync>,
    /// The worker on the caller's thread, for when there is no other.
    own_worker: Option<Mutex<Worker<J>>>,
    most_threads: usize,
    threads: Vec<JoinHandle<()>>,
    queue: Option<Sender<Ticket<J>>>,
    tickets: Arc<Mutex<Receiver<Ticket<J>>>>,
    in_flight: VecDeque<Pending<J>>,
}

impl<J: Send + 'static> Pool<J> {
    /// A pool of up to `threads`, started once two jobs are under way. A pool of one is the caller's thread.
    pub fn new(threads: usize, new_worker: impl Fn() -> Worker<J> + Send + Sync + 'static) -> Self {
        let (queue, tickets) = channel();
        Self {
            new_worker: Box::new(new_worker),
            own_worker: None,
            most_threads: if threads > 1 { threads.min(MOST_THREADS) } else { 0 },
            threads: Vec::new(),
            queue: Some(queue),
            tickets: Arc::new(Mutex::new(tickets)),
            in_flight: VecDeque::new(),
        }
    }

    pub fn in_flight(&self) -> usize {
        self.in_flight.len()
    }

    pub fn threads(&self) -> usize {
        self.threads.len()
    }

    /// Whether a job should be collected before another is submitted. Two per thread keep
    /// them all busy while a slow job holds up the order.
    pub fn is_full(&self) -> bool {
        self.in_flight.len() >= (2 * self.most_threads).max(1)
    }

    pub fn submit(&mut self, job: J) {
        self.in_flight.push_back(Pending::Unstarted(job));
        // A thread would cost a single job more than it saves. Each thread keeps tables of its own, so there are
        // never more threads than there have been jobs at once.
        while self.in_flight.len() > 1 && self.threads.len() < self.most_threads.min(self.in_flight.len()) {
            self.start_thread();
        }
        let Some(queue) = self.queue.as_ref().filter(|_| !self.threads.is_empty()) else { return };
        let send = |pending| match pending {
            Pending::Unstarted(job) => {
                let (done, result) = sync_channel(1);
                // This cannot fail, since the pool holds the queue's receiver too.
                drop(queue.send((job, done)));
                Pending::WithThread(Mutex::new(result))
            }
            sent => sent,
        };
        self.in_flight = self.in_flight.drain(..).map(send).collect();
    }

    /// Waits for the oldest job. If that has panicked, the panic goes on here.
    pub fn collect(&mut self) -> Option<J> {
        Some(match self.in_flight.pop_front()? {
            Pending::Unstarted(mut job) => {
                let worker = self.own_worker.get_or_insert_with(|| Mutex::new((self.new_worker)()));
                worker.get_mut().unwrap_or_else(PoisonError::into_inner)(&mut job);
                job
            }
            Pending::WithThread(result) => {
                let result = result.into_inner().unwrap_or_else(PoisonError::into_inner).recv();
                result.expect("an earlier job has panicked").unwrap_or_else(|panic| resume_unwind(panic))
            }
        })
    }

    /// Starts a thread, or makes do with those there are if the system refuses.
    fn start_thread(&mut self) {
        let own = self.own_worker.take().and_then(|worker| worker.into_inner().ok());
        let (mut worker, tickets) = (own.unwrap_or_else(&self.new_worker), Arc::clone(&self.tickets));
        let work = move || {
            let next = || tickets.lock().ok().and_then(|tickets| tickets.recv().ok());
            while let Some((mut job, done)) = next() {
                let result = catch_unwind(AssertUnwindSafe(|| worker(&mut job))).map(|()| job);
                let has_panicked = result.is_err();
                if done.send(result).is_err() {
                    break;
                }
                // After a panic the tables cannot be trusted. The thread drops all later jobs, which wakes whoever
                // waits for them.
                while has_panicked && next().is_some() {}
            }
        };
        match Builder::new().spawn(work) {
            Ok(thread) => self.threads.push(thread),
            Err(_) => self.most_threads = self.threads.len(),
        }
    }
}

impl<J> Drop for Pool<J> {
    fn drop(&mut self) {
        self.in_flight.clear();
        self.queue = None;
        for thread in self.threads.drain(..) {
            let _ = thread.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_start_only_for_jobs_that_are_under_way_together() {
        let mut pool = Pool::new(16, || Box::new(|job: &mut u32| *job += 1));
        for job in 0..20 {
            pool.submit(job);
            if job > 0 {
                assert_eq!(pool.collect(), Some(job));
            }
        }
        assert_eq!(pool.threads.len(), 2);
    }

    #[test]
    fn one_job_at_a_time_starts_no_thread() {
        let mut pool = Pool::new(16, || Box::new(|job: &mut u32| *job += 1));
        for job in 0..3 {
            pool.submit(job);
            assert_eq!((pool.collect(), pool.threads.len()), (Some(job + 1), 0));
        }
    }

    #[test]
    fn a_panic_reaches_the_caller_and_no_later_job_waits_for_ever() {
        let mut pool = Pool::new(2, || Box::new(|_: &mut u32| panic!("a broken backend")));
        (0..4).for_each(|job| pool.submit(job));
        let panics = [(); 4].map(|()| catch_unwind(AssertUnwindSafe(|| pool.collect())).unwrap_err());
        assert_eq!(panics[0].downcast_ref(), Some(&"a broken backend"));
    }
}
