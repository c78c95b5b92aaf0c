"""The staff over time: arrivals, contracts, departures, and summaries."""
