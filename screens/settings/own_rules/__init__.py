"""The ward's own rules, built by tapping the words of a sentence."""
