"""Private. The loads on a member: its cases, and their effects under each combination."""
