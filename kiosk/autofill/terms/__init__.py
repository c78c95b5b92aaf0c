"""What a fill may change, and what each choice costs."""
