"""The ultimate size by the classical models, and by the renewal equation."""
