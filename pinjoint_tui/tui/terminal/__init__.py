"""Reading from and writing to a real terminal, over a line that may be slow or may drop."""
