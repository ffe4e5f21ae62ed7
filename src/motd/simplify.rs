//! A MOTD written again with the fewest components.

use super::{ComponentBuilder, Motd, Piece};

impl Motd {
    /// The same spans from the fewest components: no empty or split text, and no code without effect.
    /// Translation tags and the marks of sprites stay.
    ///
    /// ```
    /// use motdkit::{Component, MinecraftColor, Motd};
    ///
    /// let motd: Motd = "§l§a§cHi§c!§r".parse()?;
    /// let fewest = [Component::MinecraftColor(MinecraftColor::Red), Component::Text("Hi!".into())];
    /// assert_eq!(motd.simplify().parsed, fewest);
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    #[must_use]
    pub fn simplify(&self) -> Motd {
        self.rebuilt(|builder| self.replay(builder))
    }

    /// The MOTD with the nearest named colour for each hex one, as clients before Java 1.16 need it.
    #[must_use]
    pub fn with_named_colors(&self) -> Motd {
        self.rebuilt(|builder| {
            self.resolve(|mut piece| {
                if let Piece::Text(_, style) = &mut piece {
                    style.color = style.color.map(|color| color.to_named(self.edition));
                }
                piece.write_to(builder);
            });
        })
    }

    /// A MOTD of the same source and edition, with the components that `fill` writes.
    pub(crate) fn rebuilt(&self, fill: impl FnOnce(&mut ComponentBuilder)) -> Motd {
        let mut builder = ComponentBuilder::new(self.edition);
        fill(&mut builder);
        Motd { parsed: builder.finish(), raw: self.raw.clone(), edition: self.edition }
    }
}
