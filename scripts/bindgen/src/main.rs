//! `motdkit-bindgen MODULE FOLDER` writes a module's JavaScript bindings, as `wasm-bindgen --target web` does.
//! That program takes minutes longer to build, because its crate also holds a test runner.

use std::{env, error::Error};

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args_os().skip(1);
    let (Some(module), Some(folder)) = (arguments.next(), arguments.next()) else {
        return Err("usage: motdkit-bindgen MODULE FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).web(true)?.out_name("bindings").typescript(true).omit_default_module_path(true);
    Ok(bindgen.generate(folder)?)
}
