"""Private. What foundations under several columns and walls share."""
