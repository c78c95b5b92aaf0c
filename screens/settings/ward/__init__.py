"""Settings of the ward itself: its name and place, its supervisors, its kiosk."""
