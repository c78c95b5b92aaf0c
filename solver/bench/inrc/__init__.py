"""The Second International Nurse Rostering Competition (INRC-II), with all weeks known at once."""
