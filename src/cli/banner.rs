//! `banner`: a server's row of the list, as a picture.

use std::process::ExitCode;

use clap::Args;
use motdkit::image::{self, Picture, UNIFONT_LICENSE};
use motdkit::net::{BlockingClient, ErrorKind};

use super::flags::Pinging;
use super::output::{self, print};
use super::picture::{PictureFlags, PictureFormat};
use super::{OFFLINE_OR_WARNINGS, Outcome};

#[derive(Args)]
pub struct Banner {
    /// A host or an IP address, with or without :port
    #[arg(required_unless_present = "font_license")]
    address: Option<String>,
    /// The name in the row [default: the address]
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,
    /// The picture's format [default: by the name of the file]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<PictureFormat>,
    /// The width at which the MOTD wraps; the row is 38 wider [default: 267]
    #[arg(long, value_name = "PIXELS")]
    width: Option<u32>,
    /// Print the licence of GNU Unifont, whose glyphs this program holds
    #[arg(long, exclusive = true)]
    font_license: bool,
    #[command(flatten)]
    picture: PictureFlags,
    #[command(flatten)]
    pinging: Pinging,
}

impl Banner {
    pub fn run(&self) -> Outcome {
        let Some(address) = &self.address else {
            print(UNIFONT_LICENSE.trim_end())?;
            return Ok(ExitCode::SUCCESS);
        };
        let options = self.picture.options(self.width);
        options.check()?;
        let destination = self.picture.destination(self.to)?;
        let name = self.name.as_ref().unwrap_or(address);
        let write = |banner: image::Banner<'_>| {
            let banner = self.pinging.protocol().into_iter().fold(banner.name(name), image::Banner::protocol);
            destination.write(&Picture::banner(&banner, &options)?)
        };

        match BlockingClient::new(self.pinging.client())?.status(address, self.pinging.kind()) {
            Ok(reply) => write(image::Banner::new(&reply.status).latency(reply.latency)).map(|()| ExitCode::SUCCESS),
            Err(error) if error.kind() == ErrorKind::Address => Err(error.into()),
            Err(error) => {
                let cause = error.to_string();
                write(image::Banner::offline(&cause))?;
                output::complain(&cause, Some("The banner was written, and shows the server as offline."));
                Ok(OFFLINE_OR_WARNINGS.into())
            }
        }
    }
}
