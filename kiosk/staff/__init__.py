"""The staff over time: arrivals and departures, leave requests, closing, summaries."""
