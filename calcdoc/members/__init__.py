"""Private. One module or package a member type: its inputs and its procedure."""
