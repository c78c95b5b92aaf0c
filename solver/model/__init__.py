"""The problem and the readable definition of each rule. Nothing here is compiled."""
