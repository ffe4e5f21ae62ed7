//! The flags of the commands that draw a picture, and the way that it leaves.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use motdkit::Motd;
use motdkit::image::{Background, ImageOptions, Picture};

use super::flags::Builder;
use super::{Failure, Outcome};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum PictureFormat {
    Png,
    Svg,
}

#[derive(Args)]
#[command(next_help_heading = "Picture")]
pub struct PictureFlags {
    /// The file to write, whose name gives the format unless --to does [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The pixels for one GUI pixel, up to 16 [default: 2]
    #[arg(long, value_name = "N")]
    scale: Option<u32>,
    /// dark, light or clear [default: dark]
    #[arg(long, value_name = "KIND")]
    background: Option<Background>,
}

impl PictureFlags {
    pub fn is_any_given(&self) -> bool {
        self.output.is_some() || self.scale.is_some() || self.background.is_some()
    }

    pub fn misplaced() -> Failure {
        Failure("--output, --scale and --background are for --to png and --to svg; redirect text with >".into())
    }

    pub fn options(&self, width: Option<u32>) -> ImageOptions {
        ImageOptions::new()
            .set(self.scale, ImageOptions::scale)
            .set(self.background, ImageOptions::background)
            .set(width, ImageOptions::width)
    }

    /// Fails on what can be known before the picture is drawn.
    pub fn destination(&self, to: Option<PictureFormat>) -> Result<Destination<'_>, Failure> {
        let path = self.output.as_deref().filter(|&path| path != Path::new("-"));
        let by_name = || PictureFormat::from_str(path?.extension()?.to_str()?, true).ok();
        let format = to.or_else(by_name).ok_or_else(|| {
            Failure("name the picture's format: --output FILE.png, --output FILE.svg, --to png or --to svg".into())
        })?;
        let destination = Destination { path, format };
        if path.is_none() {
            destination.check(&io::stdout())?;
        }
        Ok(destination)
    }

    /// `render --to png|svg`
    pub fn render(&self, to: Option<PictureFormat>, motd: &Motd, width: Option<u32>, lines: Option<u32>) -> Outcome {
        let options = self.options(width).set(lines.map(|lines| lines as usize), ImageOptions::max_lines);
        self.destination(to)?.write(&Picture::motd(motd, &options)?)?;
        Ok(ExitCode::SUCCESS)
    }
}

pub struct Destination<'a> {
    path: Option<&'a Path>,
    format: PictureFormat,
}

impl Destination<'_> {
    fn check(&self, stream: &impl IsTerminal) -> Result<(), Failure> {
        if self.format == PictureFormat::Png && stream.is_terminal() {
            return Err(Failure("a PNG would garble the terminal: give --output FILE.png, or redirect it".into()));
        }
        Ok(())
    }

    pub fn write(&self, picture: &Picture) -> Result<(), Failure> {
        let bytes = match self.format {
            PictureFormat::Png => picture.to_png(),
            PictureFormat::Svg => picture.to_svg().into_bytes(),
        };
        let Some(path) = self.path else {
            let mut stdout = io::stdout().lock();
            return match stdout.write_all(&bytes).and_then(|()| stdout.flush()) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    Err(Failure::about("cannot write the output", error))
                }
                _ => Ok(()),
            };
        };
        let about_file = |error| Failure::about(path.display(), error);
        let mut file = File::create(path).map_err(about_file)?;
        // A path may name the terminal too.
        self.check(&file)?;
        file.write_all(&bytes).map_err(about_file)
    }
}
