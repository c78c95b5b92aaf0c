"""The methods that Jacquier-Duret (1987) reviews in chapter I and tries in chapter III."""
