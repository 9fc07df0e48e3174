"""Private. Mexico City's Normas Técnicas Complementarias on criteria and actions."""
