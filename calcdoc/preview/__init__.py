"""Shows a calculation while it is being written: in a browser on each save, or in a notebook."""
