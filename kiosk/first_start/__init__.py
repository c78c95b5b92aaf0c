"""What the first start asks, and the ward that the answers make."""
