"""The staff: nurses and their records, leave, summaries and closing."""
