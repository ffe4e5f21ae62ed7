//! Draws a MOTD, or a whole row of the server list, to PNG and SVG (feature `image`).
