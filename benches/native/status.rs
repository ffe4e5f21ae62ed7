//! The JSON of a whole status reply to typed fields, beside craftping, on the lines of the file in MOTD_REPLIES.

use std::io::{self, Read, Write};

use divan::{Bencher, black_box};
use motdkit::status::JavaStatus;

/// As in render.rs, inputs are built a few at a time, off the clock.
const BATCH: usize = 50;

fn main() {
    divan::main();
}

fn run<T: Clone>(bencher: Bencher, prepare: impl Fn(&str) -> T, read: impl Fn(&T)) {
    let file = std::fs::read_to_string(std::env::var("MOTD_REPLIES").unwrap()).unwrap();
    let inputs: Vec<T> = file.lines().map(prepare).collect();
    let mut endless = inputs.iter().cycle().cloned();
    let next_batch = || endless.by_ref().take(BATCH).collect::<Vec<_>>();
    bencher.counter(BATCH).with_inputs(next_batch).bench_local_refs(|batch| batch.iter().for_each(&read));
}

/// craftping reads a status only from a stream, so it gets one in memory.
struct Replay<'a>(&'a [u8]);

impl Read for Replay<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Write for Replay<'_> {
    fn write(&mut self, buffer: &[u8]) -> io::Result<usize> {
        Ok(buffer.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn frame(json: &str) -> Vec<u8> {
    let three_bytes = |length: usize| [length as u8 | 0x80, (length >> 7) as u8 | 0x80, (length >> 14) as u8];
    [&three_bytes(json.len() + 4)[..], &[0], &three_bytes(json.len()), json.as_bytes()].concat()
}

#[divan::bench(min_time = 2, sample_size = 1)]
fn replies_motdkit(bencher: Bencher) {
    run(bencher, str::to_owned, |json| drop(black_box(JavaStatus::from_json(json).unwrap())));
}

/// It leaves the description as a JSON value, and keeps the reply as bytes.
#[divan::bench(min_time = 2, sample_size = 1)]
fn replies_craftping(bencher: Bencher) {
    run(bencher, frame, |frame| drop(black_box(craftping::sync::ping(&mut Replay(frame), "a", 1, 1).unwrap())));
}
