//! What a status is made of, through serde and from names.

use motdkit::{Color, Edition, ErrorKind, Formatting, LayoutOptions, MinecraftColor, Motd, ParseOptions};
use motdkit::{ShadowColor, WebColor};
use serde_json::json;

#[test]
fn spans_styles_and_layouts_serialize_as_in_the_npm_package() {
    let component = json!(["", { "text": "Hi", "color": "gold", "bold": true, "shadow_color": -1, "font": "alt" }]);
    let motd = Motd::parse(component, &ParseOptions::new()).unwrap();
    let style =
        json!({ "color": "#ffaa00", "colorName": "gold", "bold": true, "shadowColor": "#ffffffff", "font": "alt" });
    let mut span = style.clone();
    span["text"] = "Hi".into();
    assert_eq!((json!(motd.spans()[0].style), json!(motd.spans()[0])), (style, span));
    assert_eq!(postcard::to_allocvec(&motd.spans()[0]).unwrap()[0], 6);

    let motd = Motd::parse(json!([{ "text": "Hi\n" }, { "sprite": "a" }]), &ParseOptions::new()).unwrap();
    let layout = motd.layout(&LayoutOptions::new());
    let lines = json!([
        { "spans": [{ "text": "Hi" }], "width": 8.0 },
        { "spans": [{ "text": "[a]", "sprite": true }], "width": layout.lines[1].width },
    ]);
    assert_eq!(json!(layout), json!({ "lines": lines, "overflow": false }));
    assert!(postcard::to_allocvec(&layout).is_ok());
}

#[test]
fn what_has_a_name_parses_from_it_in_any_case() {
    for color in MinecraftColor::all(Edition::Bedrock) {
        assert_eq!(color.to_string().to_uppercase().parse(), Ok(color));
        assert_eq!(color.name().parse::<Color>().unwrap().named(), Some(color));
    }
    for formatting in Formatting::all(Edition::Java) {
        assert_eq!(formatting.to_string().parse(), Ok(formatting));
    }
    assert_eq!(("java".parse(), "Bedrock".parse()), (Ok(Edition::Java), Ok(Edition::Bedrock)));
    assert_eq!("#F80".parse(), Ok(WebColor::from_rgb(255, 136, 0)));
    assert_eq!("#01020304".parse(), Ok(ShadowColor::from_rgba(1, 2, 3, 4)));
    assert_eq!(["blue", "#f80"].map(|text| text.parse::<Color>().unwrap().hex()), ["#5555ff", "#ff8800"]);
    assert_eq!(["Gold", "#F80"].map(|text| text.parse::<Color>().unwrap().to_string()), ["gold", "#ff8800"]);
}

#[test]
fn another_name_is_an_error_that_says_what_is_taken() {
    let error = "pocket".parse::<Edition>().unwrap_err();
    assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::Option, "an edition is java or bedrock"));
    assert!("".parse::<MinecraftColor>().is_err() && "#12".parse::<WebColor>().is_err());
    assert!("#123456".parse::<ShadowColor>().is_err() && "é".parse::<Color>().is_err());
}
