"""The first start, and every setting of the ward."""
