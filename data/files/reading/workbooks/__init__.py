"""xlsx, xls and ods files."""
