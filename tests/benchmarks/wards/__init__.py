"""Nine real kinds of ward, each filled for two periods through the command line."""
