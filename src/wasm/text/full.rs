//! The outputs that `motdkit/lite` leaves out.

use wasm_bindgen::prelude::*;

use super::components::Writer;
use super::flags::Flags;
use super::output::respond;
use super::wire::read_input;
use crate::files::File;
use crate::motd::ComponentBuilder;
use crate::{AnsiTransformer, Error, MinecraftTransformer, Motd, Raw};

/// JavaScript keeps `raw` on its side.
pub(super) fn motd(flags: u32, text_length: usize) -> Result<Motd, Error> {
    let edition = Flags(flags).edition();
    let mut builder = ComponentBuilder::new(edition);
    read_input(Flags(flags), text_length, &mut builder)?;
    Ok(Motd::from_components(builder.finish(), edition))
}

fn write(flags: u32, text_length: usize, output: &dyn Fn(&Motd) -> String) -> i32 {
    respond(&mut |out| motd(flags, text_length).map(|motd| *out = output(&motd)))
}

/// `toMinecraft`
#[wasm_bindgen]
pub fn minecraft(flags: u32, text_length: usize) -> i32 {
    let (hex_output, code_prefix) = (Flags(flags).hex_output().unwrap_or_default(), Flags(flags).code_prefix());
    write(flags, text_length, &|motd| {
        motd.transform(MinecraftTransformer::new().hex_output(hex_output).code_prefix(code_prefix))
    })
}

/// `toAnsi`
#[wasm_bindgen]
pub fn ansi(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &|motd| motd.transform(AnsiTransformer::new().colors(Flags(flags).colors())))
}

/// `toMiniMessage`
#[wasm_bindgen]
pub fn mini_message(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &Motd::to_mini_message)
}

/// `toProperties`
#[wasm_bindgen]
pub fn properties(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &|motd| motd.to_properties_with(Flags(flags).hex_output().unwrap_or_default()))
}

/// `toBedrockProperties`
#[wasm_bindgen]
pub fn bedrock_properties(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &Motd::to_bedrock_properties)
}

/// `toVelocity`
#[wasm_bindgen]
pub fn velocity(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &Motd::to_velocity)
}

/// `toConfig`. MiniMessage's tags are kept from `source`, the text that the input was read from.
#[wasm_bindgen]
pub fn config(flags: u32, text_length: usize, kind: &str, mut source: String) -> i32 {
    respond(&mut |out| {
        let kind = kind.parse()?;
        let mut motd = motd(flags, text_length)?;
        motd.raw = Raw::Text(std::mem::take(&mut source));
        *out = match Flags(flags).hex_output() {
            Some(hex_output) => motd.to_config_with(kind, hex_output),
            None => motd.to_config(kind),
        };
        Ok(())
    })
}

/// That `source` for a file's bytes, as `Motd::parse` keeps it. A file that is refused has none.
#[wasm_bindgen]
pub fn source_of_file(flags: u32, bytes: &[u8], chosen: Option<String>) -> String {
    File::read(bytes, chosen, Flags(flags).settings().format).map(|file| file.text).unwrap_or_default()
}

/// `toJson`, as the JSON text that the game reads.
#[wasm_bindgen]
pub fn json(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &|motd| serde_json::to_string(&motd.json_view()).unwrap_or_default())
}

/// The components of `Motd.parse`. Those of a `Motd` come back simplified.
#[wasm_bindgen]
pub fn components(flags: u32, text_length: usize) -> i32 {
    let flags = Flags(flags);
    respond(&mut |out| {
        read_input(flags, text_length, &mut ComponentBuilder::adding_to(Writer::new(out), flags.edition()))
    })
}
