"""The public benchmark of Curtois and Qu: its file format, and timed runs beside a peer."""
