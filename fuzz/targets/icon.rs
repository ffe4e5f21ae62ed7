//! A stranger's PNG, drawn into a banner.
#![no_main]

use motdkit::image::{Banner, ImageOptions, Picture, icon_png};
use motdkit::status::Favicon;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(favicon) = Favicon::from_png(data.to_vec()) else { return };
    if icon_png(Some(&favicon)) == data {
        let (motd, options) = (Default::default(), ImageOptions::new().scale(1));
        let picture = Picture::banner(&Banner::from_motd(&motd).favicon(&favicon), &options).unwrap();
        assert_eq!(Favicon::from_png(picture.to_png()).unwrap().size(), picture.size());
    } else {
        assert_eq!(icon_png(Some(&favicon)), icon_png(None));
    }
});
