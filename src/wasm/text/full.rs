//! The outputs that `motdkit/lite` leaves out.

use wasm_bindgen::prelude::*;

use super::components::Writer;
use super::flags::Flags;
use super::output::respond;
use super::wire::read_input;
use crate::motd::ComponentBuilder;
use crate::{AnsiTransformer, Error, MinecraftTransformer, Motd};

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
    write(flags, text_length, &|motd| motd.transform(MinecraftTransformer::new().hex_output(Flags(flags).hex_output())))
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
    write(flags, text_length, &|motd| motd.to_properties_with(Flags(flags).hex_output()))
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
