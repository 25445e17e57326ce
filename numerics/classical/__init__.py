"""Numbers for the classical results: scenarios, published tables and the renewal equation."""
