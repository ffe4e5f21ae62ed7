//! `render`, `lint` and `layout`: the commands that take a MOTD and need no network.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum, value_parser};
use motdkit::files::Encoding;
use motdkit::{
    Ampersand, AnsiColors, CodePrefix, ConfigKind, Edition, HexOutput, HtmlTransformer, Input, LayoutOptions,
    MAX_INPUT_BYTES, MinecraftTransformer, Motd, ParseOptions,
};
use serde_json::json;

use super::flags::{Builder, FromFormat};
use super::motd_source::{encoding_note, read_keyed};
use super::output::{self, Paint, WARNING, color_depth, print};
use super::picture::{PictureFlags, PictureFormat};
use super::{Failure, OFFLINE_OR_WARNINGS, Outcome};

/// Reads one byte past the limit, so that the parser refuses an endless file without all of it being read.
fn read_bounded(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    File::open(path).and_then(read_bounded).map_err(|error| Failure::about(path.display(), error))
}

#[derive(Clone, Copy, ValueEnum)]
enum Switch {
    Auto,
    On,
    Off,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
struct Source {
    /// The MOTD [default: standard input]
    #[arg(help_heading = None::<&str>)]
    text: Option<String>,
    /// Read the MOTD from a file: its own, server.properties, a proxy's configuration, Compose or .env
    #[arg(long, conflicts_with = "text")]
    file: Option<PathBuf>,
    /// The file's encoding, such as gbk or windows-1251 [default: detected]
    #[arg(long, value_name = "LABEL", conflicts_with = "text")]
    encoding: Option<Encoding>,
    /// Take the MOTD from this place in a TOML, YAML, JSON, INI or properties file, such as server.motd
    #[arg(long, value_name = "A.B.C")]
    key: Option<String>,
    /// The input's format
    #[arg(long, value_name = "FORMAT", default_value = "auto", ignore_case = true)]
    from: FromFormat,
    /// Use Bedrock's codes and colours
    #[arg(long)]
    bedrock: bool,
    /// Whether & works as §
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    ampersand: Switch,
    /// Do not read §x and §# as hex colours
    #[arg(long)]
    no_hex: bool,
    /// The width of the server list [default: 267]
    #[arg(long, value_name = "PIXELS", value_parser = value_parser!(u32).range(1..))]
    width: Option<u32>,
    /// How many lines the server list shows [default: 2]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_lines: Option<u32>,
}

impl Source {
    fn read<T>(&self, read: impl Fn(Input<'_>, &ParseOptions) -> Result<T, motdkit::Error>) -> Result<T, Failure> {
        let ampersand = match self.ampersand {
            Switch::Auto => Ampersand::Auto,
            Switch::On => Ampersand::On,
            Switch::Off => Ampersand::Off,
        };
        let edition = if self.bedrock { Edition::Bedrock } else { Edition::Java };
        let options = ParseOptions::new().format(self.from.into()).edition(edition).ampersand(ampersand);
        let options = if self.no_hex { options.hex(false) } else { options };
        let read = |input: Input<'_>| read_keyed(input, &options, self.encoding, self.key.as_deref(), &read);
        let read_bytes = |bytes: Vec<u8>| {
            if let Some(note) = encoding_note(&bytes, self.encoding) {
                output::remark(note);
            }
            read((&bytes).into())
        };
        match (&self.text, self.file.as_deref().filter(|&path| path != Path::new("-"))) {
            (Some(text), _) => read(text.into()),
            (_, Some(path)) => {
                read_bytes(read_file(path)?).map_err(|Failure(cause)| Failure::about(path.display(), cause))
            }
            (None, None) => {
                if io::stdin().is_terminal() {
                    output::note("Type a MOTD, then press Ctrl-D on a new line.");
                }
                read_bytes(read_bounded(io::stdin())?)
            }
        }
    }

    fn motd(&self) -> Result<Motd, Failure> {
        self.read(|input, options| Motd::parse(input, options))
    }

    fn room(&self) -> LayoutOptions {
        let max_lines = self.max_lines.map(|lines| lines as usize);
        LayoutOptions::new().set(self.width, LayoutOptions::width).set(max_lines, LayoutOptions::max_lines)
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum ToFormat {
    Ansi,
    Plain,
    Html,
    #[value(alias = "minecraft")]
    Legacy,
    Json,
    Minimessage,
    /// The motd line of server.properties, or for a Bedrock MOTD the server-name line
    Properties,
    /// The server-name line of Bedrock's server.properties
    BedrockProperties,
    /// The motd line of velocity.toml
    Velocity,
    /// The motd line of PocketMine's and Nukkit's server.properties
    Pocketmine,
    /// The motd line of a listener in BungeeCord's config.yml
    Bungeecord,
    /// line1 and line2 of MiniMOTD's main.conf
    Minimotd,
    /// MOTD under environment in a Compose file, or for a Bedrock MOTD SERVER_NAME
    Compose,
    /// The same variable in a .env file
    Env,
    Png,
    Svg,
}

#[derive(Clone, Copy, ValueEnum)]
enum Depth {
    Truecolor,
    #[value(name = "256")]
    Ansi256,
    #[value(name = "16")]
    Ansi16,
    /// For Discord's ansi code blocks
    #[value(name = "8")]
    Ansi8,
}

#[derive(Clone, Copy, ValueEnum)]
enum Hex {
    Nearest,
    Bungee,
    Hash,
}

#[derive(Clone, Copy, ValueEnum)]
enum Prefix {
    #[value(name = "§", alias = "section")]
    Section,
    #[value(name = "&", alias = "ampersand")]
    Ampersand,
}

#[derive(Args)]
pub struct Render {
    /// The output's format [default: ansi on a terminal, else plain]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<ToFormat>,
    /// Pad each line so that it stands in the middle of the server list
    #[arg(long)]
    center: bool,
    /// For ansi: the colours to use [default: what the terminal has]
    #[arg(long)]
    colors: Option<Depth>,
    /// For outputs with codes: how to write a hex colour [default: nearest, but bungee for bungeecord]
    #[arg(long, value_name = "HOW")]
    hex_output: Option<Hex>,
    /// For legacy: what starts a code. The words section and ampersand need no quotes
    #[arg(long, value_name = "SIGN", default_value = "§")]
    code_prefix: Prefix,
    /// For html: write mc-… classes in place of inline styles
    #[arg(long)]
    classes: bool,
    /// For html: add the game's text shadow
    #[arg(long)]
    shadow: bool,
    #[command(flatten)]
    picture: PictureFlags,
    #[command(flatten)]
    source: Source,
}

impl Render {
    pub fn run(&self) -> Outcome {
        let motd = self.source.motd()?;
        let motd = if self.center { motd.center(&self.source.room()) } else { motd };
        let colors = match self.colors {
            Some(Depth::Truecolor) => AnsiColors::TrueColor,
            Some(Depth::Ansi256) => AnsiColors::Ansi256,
            Some(Depth::Ansi16) => AnsiColors::Ansi16,
            Some(Depth::Ansi8) => AnsiColors::Ansi8,
            None => color_depth(),
        };
        let hex_output = self.hex_output.map(|hex| match hex {
            Hex::Nearest => HexOutput::Nearest,
            Hex::Bungee => HexOutput::Bungee,
            Hex::Hash => HexOutput::Hash,
        });
        let codes = MinecraftTransformer::new().set(hex_output, MinecraftTransformer::hex_output);
        let codes = codes.code_prefix(match self.code_prefix {
            Prefix::Section => CodePrefix::Section,
            Prefix::Ampersand => CodePrefix::Ampersand,
        });
        let config = |kind| config_lines(&motd, kind, hex_output);
        let draw = |to| self.picture.render(to, &motd, self.source.width, self.source.max_lines);
        print(&match self.to.unwrap_or(if Paint::detect().0.is_some() { ToFormat::Ansi } else { ToFormat::Plain }) {
            ToFormat::Png => return draw(Some(PictureFormat::Png)),
            ToFormat::Svg => return draw(Some(PictureFormat::Svg)),
            _ if self.picture.is_any_given() && self.to.is_none() => return draw(None),
            _ if self.picture.is_any_given() => return Err(PictureFlags::misplaced()),
            ToFormat::Ansi => Paint(Some(colors)).motd(&motd),
            ToFormat::Plain => motd.to_plain(),
            ToFormat::Html => motd.transform(HtmlTransformer::new().classes(self.classes).shadow(self.shadow)),
            ToFormat::Legacy => motd.transform(codes),
            // A MOTD's text has no C1 control to escape, and its owner wants to read it.
            ToFormat::Json => motd.to_json().to_string(),
            ToFormat::Minimessage => motd.to_mini_message(),
            ToFormat::Properties if motd.edition == Edition::Java => config(ConfigKind::Properties),
            ToFormat::Properties | ToFormat::BedrockProperties => config(ConfigKind::BedrockProperties),
            ToFormat::Velocity => config(ConfigKind::Velocity),
            ToFormat::Pocketmine => config(ConfigKind::PocketMine),
            ToFormat::Bungeecord => config(ConfigKind::BungeeCord),
            ToFormat::Minimotd => config(ConfigKind::MiniMotd),
            ToFormat::Compose => config(ConfigKind::Compose),
            ToFormat::Env => config(ConfigKind::Env),
        })?;
        Ok(ExitCode::SUCCESS)
    }
}

fn config_lines(motd: &Motd, kind: ConfigKind, hex_output: Option<HexOutput>) -> String {
    let is_for_bedrock = match kind {
        ConfigKind::Compose | ConfigKind::Env => motd.edition == Edition::Bedrock,
        kind => matches!(kind, ConfigKind::BedrockProperties | ConfigKind::PocketMine),
    };
    if is_for_bedrock && motd.to_plain().contains(['\n', ';']) {
        output::remark("a Bedrock name takes no line break and no semicolon, so these became a space and a comma");
    }
    hex_output.map_or_else(|| motd.to_config(kind), |hex_output| motd.to_config_with(kind, hex_output))
}

#[derive(Args)]
pub struct Report {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
}

impl Report {
    pub fn lint(&self) -> Outcome {
        let warnings = self.source.read(|input, options| motdkit::lint(input, options, &self.source.room()))?;
        if self.json {
            print(&output::json(&warnings)?)?;
        } else {
            let paint = Paint::detect();
            for warning in &warnings {
                print(&format!("{}: {}", paint.styled(WARNING, warning.code), warning.message))?;
            }
        }
        Ok(if warnings.is_empty() { ExitCode::SUCCESS } else { OFFLINE_OR_WARNINGS.into() })
    }

    pub fn layout(&self) -> Outcome {
        let motd = self.source.motd()?;
        let layout = motd.layout(&self.source.room());
        let lines =
            layout.lines.iter().map(|line| (line.width, line.spans.iter().map(|span| &*span.text).collect::<String>()));
        if self.json {
            let lines: Vec<_> = lines.map(|(width, text)| json!({ "text": text, "width": width })).collect();
            print(&output::json(&json!({ "lines": lines, "overflow": layout.overflow }))?)?;
            return Ok(ExitCode::SUCCESS);
        }
        for (width, text) in lines {
            print(&format!("{width:>5} px  {text}"))?;
        }
        if layout.overflow {
            print(&Paint::detect().styled(WARNING, "The rest is cut off."))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
