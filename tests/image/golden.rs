//! The pictures in golden/, which a person can open. `UPDATE_GOLDEN=1` writes them anew: look before you commit.

use std::path::Path;
use std::time::Duration;

use crate::*;

/// PNGs are compared by their pixels, since another release of the encoder may pack them otherwise.
fn check(path: &str, picture: &Picture) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    let is_svg = path.ends_with(".svg");
    let bytes = if is_svg { picture.to_svg().into_bytes() } else { picture.to_png() };
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        std::fs::write(&file, &bytes).unwrap();
    }
    let golden = std::fs::read(&file).unwrap();
    let is_same = if is_svg {
        String::from_utf8(golden).unwrap().replace('\r', "").as_bytes() == bytes
    } else {
        Pixels::decode(&golden) == Pixels::decode(&bytes)
    };
    let actual = Path::new(env!("CARGO_TARGET_TMPDIR")).join(file.file_name().unwrap());
    if !is_same {
        std::fs::write(&actual, bytes).unwrap();
    }
    assert!(is_same, "{path} differs from {}", actual.display());
}

fn sheet(name: &str, lines: &[&str], options: ImageOptions) {
    let picture = Picture::motd(&motd(&lines.join("\n")), &options.max_lines(64)).unwrap();
    check(&format!("tests/image/golden/{name}"), &picture);
}

#[test]
fn styles() {
    let styles: Vec<&str> = include_str!("styles.txt").lines().collect();
    sheet("styles.png", &styles, ImageOptions::new());
    sheet("styles.svg", &styles, ImageOptions::new());
    sheet("styles-scale-1.png", &styles[..3], ImageOptions::new().scale(1));
    sheet("styles-scale-3-clear.png", &styles[..2], ImageOptions::new().scale(3).background(Background::Clear));
}

#[test]
fn scripts() {
    let lines = [
        "§f欢迎来到生存服务器 §l歡迎光臨",
        "§fようこそ、サバイバルサーバーへ！",
        "§f서버에 오신 것을 환영합니다 §l환영",
        "§fΚαλώς ήρθατε στον κόσμο μας §lΝΕΟΣ ΧΑΡΤΗΣ",
        "§fДобро пожаловать! Ласкаво просимо §lМИНИ-ИГРЫ",
        "§fChào mừng đến với máy chủ Việt Nam",
        "§fZażółć gęślą jaźń, İyi oyunlar, Þú ert velkomin",
        "§fברוכים הבאים 2026",
        "§fمرحبا بكم في الخادم",
        "§fยินดีต้อนรับ, მოგესალმებით, Բարի գալուստ",
        "§f✦ ✧ ✪ ✩ ✯ ✸ ✿ ❖ ➤ ➜ ➥ ► ❯ ❱ ≫ ✓ ┃ ▬ 【ＶＩＰ】",
        "§f☢ ♛ ☯ ☑ ① Ⓐ № ≠ √ ♂ ⌚ ⏳ ⚀ ╠╬╣ 🔔 🪓",
        "§f𝐅𝐚𝐧𝐜𝐲 𝟏𝟐𝟑 🙂",
    ];
    sheet("scripts.png", &lines, ImageOptions::new());
}

#[test]
fn banners() {
    let motd = motd(
        "<gradient:#ffb347:#ff6ec7><b>✦ EMBER VALLEY ✦</b></gradient> <gray>Survival <dark_gray>┃ <green>1.21+\n\
         <aqua>New world! <white>欢迎 · ようこそ · 환영 · Καλώς ήρθες",
    )
    .center(&motdkit::LayoutOptions::new());
    let icon = hill_icon();
    let plain = Banner::from_motd(&motd).name("play.example.com").players(128, 500).latency(Duration::from_millis(42));
    check("docs/banner.png", &row(&plain.clone().favicon(&icon)));
    check("tests/image/golden/banner.svg", &row(&plain));
    let light = ImageOptions::new().background(Background::Light);
    check("tests/image/golden/banner-light.png", &Picture::banner(&plain, &light).unwrap());
    let name = "A name that is much too long for the row in which it stands";
    check("tests/image/golden/banner-offline.png", &row(&Banner::offline("no answer within 3 s").name(name)));
}
