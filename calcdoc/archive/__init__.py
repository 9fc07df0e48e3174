"""Private. The record that a package embeds."""
