"""Records, the store, presets, translations, and files in and out."""
