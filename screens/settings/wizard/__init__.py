"""The first start. Nothing is written before its last step."""
