"""E-mail to the nurses: what each has been told, the outbox, and the server."""
