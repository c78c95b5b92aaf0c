"""Tables, plannings and records as the bytes of CSV, xlsx, PDF and iCalendar files."""
