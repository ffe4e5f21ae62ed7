//! The native part of measure.mjs: from the JSON of a reply to the bytes of a PNG.

use std::time::{Duration, Instant};

use motdkit::image::{Banner, ImageOptions, Picture};
use motdkit::status::{JavaStatus, Status};

fn banner_png(reply: &str) -> Result<Vec<u8>, motdkit::Error> {
    let status = Status::Java(JavaStatus::from_json(reply)?);
    let banner = Banner::new(&status).name("play.example.com").latency(Duration::from_millis(42));
    Ok(Picture::banner(&banner, &ImageOptions::new())?.to_png())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, path, rounds, ..] = &arguments[..] else {
        eprintln!("Run this through `node benches/image/measure.mjs`.");
        return Ok(());
    };
    let file = std::fs::read_to_string(path)?;
    let (rows, rounds) = (file.lines().count(), rounds.parse()?);
    let (mut best, mut bytes) = (vec![Duration::MAX; rows], 0);
    for _ in 0..rounds {
        for (reply, best) in file.lines().zip(&mut best) {
            let start = Instant::now();
            bytes += banner_png(reply)?.len();
            *best = start.elapsed().min(*best);
        }
    }
    let micros = best.iter().sum::<Duration>().as_micros() / rows as u128;
    println!(r#"{{"micros":{micros},"bytes":{}}}"#, bytes / rounds / rows);
    Ok(())
}
