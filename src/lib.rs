//! Reads the message of the day (MOTD) of Minecraft servers and draws it as the game does.
