"""The demography of observed populations: life tables, momentum, the fit and the projection."""
