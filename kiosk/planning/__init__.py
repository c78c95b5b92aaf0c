"""The plannings: base cycle, cover, drafts, and the sheet that each role sees."""
