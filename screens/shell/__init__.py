"""What runs around the screens: the window, navigation, errors, and life left alone."""
