"""From wishes to the worked roster: stages, publication, news, swaps and absences."""
