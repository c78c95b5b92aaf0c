"""Files in and out. Nothing here knows the ward: it reads cells and writes pages."""
