//! Telling the files that we have a reader for. Many programs have a `motd`, so one key is seldom enough.

use super::FileKind;
use super::settings::{Line, Lines, Setting, is_among, is_quote, split_while};

const JAVA_KEYS: &str = "server-port level-name max-players online-mode view-distance server-ip";
const BUNGEE_KEYS: &str = "motd query_port priorities tab_list servers";
const VELOCITY_KEYS: &str = "show-max-players player-info-forwarding-mode";

pub(super) fn known_kind(text: &str) -> Option<FileKind> {
    let mut signs = Signs::default();
    for line in Lines(text).filter(|line| !line.is_remark()) {
        signs.lines += 1;
        match line.setting() {
            Some(setting) => signs.add(&setting, &line),
            None => signs.has_sections |= line.is_section(),
        }
    }
    signs.container(text).or_else(|| signs.proxy(text)).or_else(|| signs.properties(text))
}

/// What the keys of a text point to.
#[derive(Default)]
struct Signs {
    /// Those that are no comments.
    lines: usize,
    settings: usize,
    /// Settings whose keys have no lower-case letter.
    variables: usize,
    has_sections: bool,
    /// An indented YAML key under another.
    has_nesting: bool,
    /// `key = "value"`, as in TOML.
    has_quoted_value: bool,

    /// From the spelling of a `motd` key that stands in no section.
    motd: Option<FileKind>,
    has_java_key: bool,
    has_bedrock_key: bool,
    /// Servers that go by `motd` have these too.
    has_server_name: bool,
    has_auto_save: bool,

    has_velocity_key: bool,
    has_config_version: bool,
    /// Top-level keys beside those of a pasted piece of velocity.toml.
    other_top_keys: usize,
    has_listeners: bool,
    has_bungee_key: bool,
    has_motds: bool,
    minimotd_lines: usize,
    icons: usize,

    has_services: bool,
    has_environment: bool,
    has_java_image: bool,
    has_bedrock_image: bool,
    has_eula: bool,
    /// Compose or .env, by the spelling of each variable.
    motd_variable: Option<FileKind>,
    name_variable: Option<FileKind>,
}

impl Signs {
    fn add(&mut self, &Setting { key, is_assignment, value }: &Setting<'_>, line: &Line<'_>) {
        let (space, value) = split_while(value, |byte| byte <= b' ');
        let first = value.bytes().next().unwrap_or(b'#');
        // A space follows the separator in TOML and YAML, but not in properties.
        let is_spaced = !space.is_empty() || value.is_empty();
        let is_quoted = is_quote(first);
        let opens_block = !is_assignment && matches!(first, b'#' | b'[' | b'{' | b'&');
        let is_top = !self.has_sections && !line.is_indented;
        // "MOTD: Welcome" is a MOTD.
        let is_yaml_variable = is_quoted || line.is_indented || first == b'\\';
        let spelling = |env, compose| if is_assignment { Some(env) } else { is_yaml_variable.then_some(compose) };
        match key {
            "motd" if self.has_sections => {}
            // Java's servers write no space and no quote, and know no tag.
            "motd" if is_quoted && (is_spaced || value.as_bytes().get(1) == Some(&b'<')) => {
                self.motd = Some(if is_assignment { FileKind::Velocity } else { FileKind::BungeeCord });
            }
            "motd" => self.motd = self.motd.or(Some(FileKind::ServerProperties)),
            "allow-cheats" | "tick-distance" => self.has_bedrock_key |= is_assignment,
            "server-name" | "server-portv6" => self.has_server_name |= is_assignment && !self.has_sections,
            "auto-save" => self.has_auto_save |= is_assignment,
            "config-version" => self.has_config_version |= is_assignment && is_quoted && !self.has_sections,
            "listeners" => self.has_listeners |= opens_block && is_top,
            "motds" => self.has_motds |= first == b'[' && is_top,
            "line1" | "line2" => self.minimotd_lines += usize::from(is_quoted),
            "icon" => self.icons += 1,
            "services" => self.has_services |= opens_block && is_top,
            "environment" => self.has_environment |= opens_block,
            "image" if value.contains("bedrock") => self.has_bedrock_image = true,
            "image" => self.has_java_image |= value.contains("minecraft"),
            "EULA" => self.has_eula |= is_assignment,
            "MOTD" => self.motd_variable = self.motd_variable.or(spelling(FileKind::Env, FileKind::Compose)),
            "SERVER_NAME" => self.name_variable = spelling(FileKind::BedrockEnv, FileKind::BedrockCompose),
            _ => {}
        }
        self.has_java_key |= is_assignment && !is_spaced && !self.has_sections && is_among(key, JAVA_KEYS);
        self.has_bungee_key |= is_among(key, BUNGEE_KEYS);
        self.has_velocity_key |= is_assignment && is_among(key, VELOCITY_KEYS);
        self.other_top_keys +=
            usize::from(!self.has_sections && !is_among(key, "motd bind config-version online-mode"));
        self.has_nesting |= line.is_indented && !is_assignment && self.settings > 0;
        self.has_quoted_value |= is_assignment && is_spaced && is_quoted;
        self.variables += usize::from(split_while(key, |byte| !byte.is_ascii_lowercase()).1.is_empty());
        self.settings += 1;
    }

    fn container(&self, text: &str) -> Option<FileKind> {
        let has_variable = self.motd_variable.or(self.name_variable).is_some();
        let has_image = self.has_java_image || self.has_bedrock_image;
        if (self.has_services && (self.has_environment || has_image)) || (self.has_environment && has_variable) {
            let is_java = self.motd_variable.is_some() && self.has_java_image;
            return Some(if self.has_bedrock_image && !is_java { FileKind::BedrockCompose } else { FileKind::Compose });
        }
        // Web servers and Java's image have a SERVER_NAME too.
        let is_bedrock =
            || self.lines == 1 || text.contains("bedrock-server") || (self.has_eula && !text.contains("TYPE"));
        let kind = self.motd_variable.or(self.name_variable.filter(|_| is_bedrock()));
        match kind.or(self.has_eula.then_some(FileKind::Env))? {
            _ if self.has_sections => None,
            FileKind::Compose | FileKind::BedrockCompose if self.variables < self.settings => None,
            kind => Some(kind),
        }
    }

    fn proxy(&self, text: &str) -> Option<FileKind> {
        let has_toml_motd = self.motd == Some(FileKind::Velocity);
        let signs = [has_toml_motd, self.has_config_version, self.has_velocity_key || self.other_top_keys == 0];
        let is_velocity = signs.into_iter().filter(|&sign| sign).count() >= 2;
        let is_bungee_line = self.motd == Some(FileKind::BungeeCord) && self.settings == 1;
        let is_minimotd_entry =
            self.minimotd_lines > 0 && self.minimotd_lines + self.icons == self.settings && !self.has_sections;
        Some(match () {
            () if (self.has_listeners && self.has_bungee_key) || is_bungee_line => FileKind::BungeeCord,
            () if (self.has_motds && (text.contains("line1") || text.contains("line2"))) || is_minimotd_entry => {
                FileKind::MiniMotd
            }
            () if is_velocity && !self.has_java_key => FileKind::Velocity,
            () => return None,
        })
    }

    fn properties(&self, text: &str) -> Option<FileKind> {
        let has_motd = self.motd.is_some();
        let is_pocketmine = self.has_auto_save || text.starts_with("#Properties Config file");
        Some(match self.motd {
            _ if is_pocketmine && (has_motd || self.has_java_key) => FileKind::PocketMine,
            _ if self.has_bedrock_key || (self.has_server_name && !has_motd) => FileKind::BedrockProperties,
            _ if self.has_java_key || text.starts_with("#Minecraft server properties") => FileKind::ServerProperties,
            Some(FileKind::ServerProperties) if !self.has_nesting && !self.has_quoted_value => {
                FileKind::ServerProperties
            }
            // Some other program's, in which any `motd` may be the wrong one.
            Some(_) => FileKind::Other,
            None => return None,
        })
    }
}
