"""Who is at work, as any visitor may see it."""
