"""What follows publication: news, swaps and absences."""
