"""The supervisor's side of the negotiation: publishing, requests, absences."""
